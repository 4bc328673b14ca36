#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dagboot/engine/files.hpp"
#include "dagboot/stats/error.hpp"
#include "network/bif/original_names.hpp"
#include "network/model/model.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Not every reader knows `default`, so it is only for tables that none would want written out.
constexpr double most_cells_written_out = 1e6;

std::string bif_row(const std::vector<Variable>& variables, const std::vector<Node>& parents,
                    const std::vector<Level>& levels) {
  if (parents.empty()) return "table";
  std::vector<std::string_view> names;
  for (std::size_t place = 0; place < parents.size(); ++place)
    names.push_back(variables[parents[place]].levels[levels[place]]);
  return fmt::format("({})", fmt::join(names, ", "));
}

std::string bif_probabilities(const std::vector<Variable>& variables, Node node,
                              const ProbabilityTable& table) {
  const std::vector<Node> parents = table.strata.parents();
  std::string text = "probability ( " + variables[node].name;
  auto cells = static_cast<double>(table.level_count);
  for (const Node parent : parents) {
    text += (parent == parents.front() ? " | " : ", ") + variables[parent].name;
    cells *= static_cast<double>(variables[parent].levels.size());
  }
  text += " ) {\n";
  const auto add_row = [&](const std::string& start, std::size_t stratum) {
    text += "  " + start;
    for (std::size_t level = 0; level < table.level_count; ++level) {
      // Some readers take no exponent, and others no number without a point.
      std::string number =
          fmt::format("{:.15f}", table.probabilities[stratum * table.level_count + level]);
      number.resize(std::max<std::size_t>(3, number.find_last_not_of('0') + 1));
      text += (level == 0 ? " " : ", ") + number;
    }
    text += ";\n";
  };
  // The stratum of all the configurations that are not listed is the last.
  std::map<std::vector<Level>, Stratum> rows;
  for (Stratum stratum = 0; stratum < table.strata.count(); ++stratum) {
    if (const auto levels = table.strata.levels_of(stratum)) rows[*levels] = stratum;
  }
  const auto others = static_cast<Stratum>(table.strata.count() - 1);
  if (rows.size() == others && cells > most_cells_written_out) {
    add_row("default", others);
  } else if (rows.size() == others) {
    const Strata all = Strata::complete(variables, parents);
    for (Stratum stratum = 0; stratum < all.count(); ++stratum)
      rows.try_emplace(*all.levels_of(stratum), others);
  }
  for (const auto& [levels, stratum] : rows) add_row(bif_row(variables, parents, levels), stratum);
  return text + "}\n";
}

}  // namespace

std::string network_as_bif(const Network& network) {
  const std::vector<Variable> plain = with_plain_names(network.variables());
  std::string text = "network dagboot {\n}\n" + original_name_comments(network.variables(), plain);
  for (Node node = 0; node < plain.size(); ++node) {
    const Variable& variable = plain[node];
    if (!variable.is_categorical()) {
      throw InputError(
          fmt::format("BIF cannot hold the continuous variable {}; write JSON, or use `discretize`",
                      excerpt(network.variables()[node].name)));
    }
    text += fmt::format("variable {} {{\n  type discrete [ {} ] {{ {} }};\n}}\n", variable.name,
                        variable.levels.size(), fmt::join(variable.levels, ", "));
  }
  for (Node node = 0; node < plain.size(); ++node) {
    text += bif_probabilities(plain, node,
                              std::get<ProbabilityTable>(network.model().distributions[node]));
  }
  return text;
}

}  // namespace dagboot
