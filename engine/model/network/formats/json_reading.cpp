#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "graph/ordering.hpp"
#include "network/bif/probabilities.hpp"
#include "network/formats/network_json.hpp"
#include "network/model/model.hpp"
#include "text/cell_text.hpp"
#include "text/layout.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

void require_in_network(bool condition, std::string_view fault) {
  if (!condition) throw InputError(std::string(fault));
}

const Json& list_at(const Json& json, const char* key) {
  require_in_network(json.at(key).is_array(), fmt::format("'{}' must be a list", key));
  return json[key];
}

Variable variable_from(const Json& json) {
  Variable variable{json.at("name")};
  require_in_network(!variable.name.empty(), "the name is empty; give one");
  if (json.at("type") == "continuous") return variable;
  require_in_network(json["type"] == "categorical", "the type must be categorical or continuous");
  variable.levels = list_at(json, "levels").get<std::vector<std::string>>();
  const std::set<std::string> distinct(variable.levels.begin(), variable.levels.end());
  require_in_network(!distinct.empty() && distinct.size() <= gap_level &&
                         distinct.size() == variable.levels.size(),
                     "it needs from 1 to 65,535 levels, each once");
  if (!json.contains("order")) return variable;
  const auto order = list_at(json, "order").get<std::vector<std::string>>();
  require_in_network(
      order.size() == distinct.size() && std::set(order.begin(), order.end()) == distinct,
      "its order must have each of its levels once");
  for (const std::string& level : order)
    variable.order.push_back(std::ranges::find(variable.levels, level) - variable.levels.begin());
  return variable;
}

// Reads one variable's distribution.
class DistributionReader {
 public:
  DistributionReader(const std::vector<Variable>& variables, const Dag& dag, Node node,
                     std::vector<Feature>& features)
      : variables_(variables),
        features_(features),
        node_(node),
        parents_(dag.parents(node)),
        levels_(variables[node].levels.size()) {
    std::ranges::copy_if(parents_, std::back_inserter(given_),
                         [&](Node parent) { return variables[parent].is_categorical(); });
  }

  Distribution read(const Json& json) const {
    const std::string kind =
        levels_ == 0 ? "regression" : (given_.size() == parents_.size() ? "table" : "logistic");
    require_in_network(json.at("kind") == kind, "its type and its parents' need the kind " + kind);
    if (kind == "logistic") return logistic(json);
    Strata strata;
    const std::vector<const Json*> rows = rows_by_stratum(json, strata);
    if (kind == "table") return table(std::move(strata), rows);
    RegressionTable regressions{.strata = std::move(strata)};
    regressions.lowest = json.value("lowest", regressions.lowest);
    regressions.highest = json.value("highest", regressions.highest);
    for (const Json* row : rows) regressions.regressions.push_back(regression(*row));
    return regressions;
  }

 private:
  Node parent_named(const std::string& name) const {
    const auto found = std::ranges::find(
        parents_, name, [&](Node parent) -> const std::string& { return variables_[parent].name; });
    require_in_network(found != parents_.end(),
                       excerpt(name) + " is not among its parents; add it");
    return *found;
  }

  Level level_named(Node parent, const std::string& name) const {
    const std::vector<std::string>& levels = variables_[parent].levels;
    const auto found = std::ranges::find(levels, name);
    if (found != levels.end()) return static_cast<Level>(found - levels.begin());
    throw InputError(fmt::format("{} has no level {}; correct it", excerpt(variables_[parent].name),
                                 excerpt(name)));
  }

  Feature::Factor factor_from(const Json& json) const {
    const Node parent = parent_named(json.at("parent"));
    if (variables_[parent].is_categorical()) return {parent, level_named(parent, json.at("level"))};
    const bool is_hinge = json.contains("above");
    return {parent, gap_level, json.at(is_hinge ? "above" : "centre"), is_hinge};
  }

  // A term's parent, or the number of its feature, which the rows of a table share.
  Node subject_of(const Json& term) const {
    if (!term.contains("product")) return parent_named(term.at("parent"));
    Feature feature{node_};
    for (const Json& factor : list_at(term, "product"))
      feature.factors.push_back(factor_from(factor));
    const std::size_t place = std::ranges::find(features_, feature) - features_.begin();
    if (place == features_.size()) features_.push_back(feature);
    return variables_.size() + place;
  }

  bool has_levels(Node subject) const {
    return subject < variables_.size() && variables_[subject].is_categorical();
  }

  std::vector<const Json*> rows_by_stratum(const Json& json, Strata& strata) const {
    const Json& rows = list_at(json, "rows");
    require_in_network(!rows.empty(), "it has no rows; add them");
    std::vector<std::vector<Level>> codes;
    codes.reserve(given_.size());
    TableView listed{std::vector<ColumnView>(variables_.size()), rows.size()};
    for (const Node parent : given_) {
      codes.emplace_back();
      for (const Json& row : rows)
        codes.back().push_back(level_named(parent, row.at("given").at(variables_[parent].name)));
      listed.columns[parent] = {.codes = codes.back(),
                                .level_count = variables_[parent].levels.size()};
    }
    strata = Strata::observed(listed, given_);
    const Json* const otherwise = json.contains("otherwise") ? &json["otherwise"] : nullptr;
    std::vector<const Json*> by_stratum(strata.count(), otherwise);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Json*& place = by_stratum[strata.of_row(listed, row)];
      require_in_network(place == otherwise,
                         fmt::format("row {} repeats the levels of another; keep one", row + 1));
      place = &rows[row];
    }
    require_in_network(std::ranges::count(by_stratum, nullptr) == 0,
                       "some levels of its parents have no row; add those, or 'otherwise'");
    return by_stratum;
  }

  ProbabilityTable table(Strata strata, const std::vector<const Json*>& rows) const {
    ProbabilityTable table{std::move(strata), levels_};
    for (const Json* row : rows) {
      auto shares = list_at(*row, "probabilities").get<std::vector<double>>();
      require_in_network(shares.size() == levels_ && std::ranges::min(shares) >= 0,
                         "each row needs a probability for each level");
      // What we wrote keeps its every digit.
      if (std::abs(std::accumulate(shares.begin(), shares.end(), -1.0)) > 1e-12) {
        if (const auto fault = renormalise_row(shares)) throw InputError(*fault);
      }
      table.probabilities.insert(table.probabilities.end(), shares.begin(), shares.end());
    }
    return table;
  }

  LinearGaussian regression(const Json& row) const {
    LinearGaussian regression{row.at("mean"), row.at("deviation")};
    require_in_network(regression.deviation >= 0, "a deviation must not be negative");
    for (const Json& term : list_at(row, "terms")) {
      const Node parent = subject_of(term);
      require_in_network(!has_levels(parent),
                         "only a continuous parent has a slope; move the others to 'given'");
      regression.terms.push_back({parent, term.at("centre"), term.at("slope")});
    }
    return regression;
  }

  LogisticTable logistic(const Json& json) const {
    LogisticTable table{levels_};
    for (const Json& term : list_at(json, "terms")) {
      const Node parent = subject_of(term);
      const Level level = has_levels(parent) ? level_named(parent, term.at("level")) : gap_level;
      table.terms.push_back({parent, level, term.at("centre"), term.at("scale")});
      require_in_network(table.terms.back().scale > 0, "a scale must be above 0");
    }
    require_in_network(list_at(json, "weights").size() == levels_,
                       "it needs weights for each level");
    for (const Json& weights : json["weights"]) {
      require_in_network(weights.is_array() && weights.size() == table.terms.size() + 1,
                         "each level needs an intercept and a weight for each term");
      for (const double weight : weights)
        table.weights.push_back(std::clamp(weight, -1e100, 1e100));
    }
    return table;
  }

  const std::vector<Variable>& variables_;
  std::vector<Feature>& features_;
  Node node_;
  const std::vector<Node>& parents_;
  std::size_t levels_;
  std::vector<Node> given_;
};

// The library's message without its number.
std::string_view json_fault(const Json::exception& error) {
  const std::string_view message = error.what();
  return message.substr(message.find("] ") + 2, 200);
}

template <class Read>
void read_each_variable(const Json& entries, std::string_view source, const Read& read) {
  for (Node node = 0; node < entries.size(); ++node) {
    const auto refuse = [&](std::string_view fault) {
      const Json& entry = entries[node];
      const bool has_name = entry.contains("name") && entry["name"].is_string();
      throw InputError(fmt::format(
          "{}, variable {}: {}", source,
          has_name ? excerpt(entry["name"].get<std::string>()) : std::to_string(node + 1), fault));
    };
    try {
      read(node, entries[node]);
    } catch (const Json::exception& error) {
      refuse(printable(json_fault(error)) + "; write it as in the network.json of a run");
    } catch (const InputError& error) {
      refuse(error.what());
    }
  }
}

}  // namespace

Network network_from_json(const Json& json, std::string_view source) {
  if (!json.contains("network_format") || !json.contains("variables") ||
      !json["variables"].is_array() || json["variables"].empty()) {
    throw InputError(
        fmt::format("{}: this JSON holds no network; give the network.json of a run", source));
  }
  if (json["network_format"] != 1 && json["network_format"] != 2) {
    throw InputError(fmt::format(
        "{}: this version does not know its format; use the later one that wrote it", source));
  }
  const Json& entries = json["variables"];
  Network::Model model;
  std::set<std::string> seen;
  read_each_variable(entries, source, [&](Node /*node*/, const Json& entry) {
    model.variables.push_back(variable_from(entry));
    require_in_network(seen.insert(model.variables.back().name).second,
                       "it is declared twice; keep one");
  });
  const NameIndex names(model.variables);
  std::vector<Arc> arcs;
  read_each_variable(entries, source, [&](Node node, const Json& entry) {
    for (const Json& parent : list_at(entry, "parents"))
      arcs.push_back({names.at(parent.get<std::string>(), "its parents"), node});
  });
  if (const auto cycle = describe_cycle(model.variables, arcs)) {
    throw InputError(
        fmt::format("{}: the network has the cycle {}; remove one of its arcs", source, *cycle));
  }
  model.dag = Dag(entries.size(), arcs);
  read_each_variable(entries, source, [&](Node node, const Json& entry) {
    model.distributions.push_back(
        DistributionReader(model.variables, model.dag, node, model.features)
            .read(entry.at("distribution")));
  });
  return Network(std::make_shared<const Network::Model>(std::move(model)));
}

Network parse_network_json(std::string_view text, std::string_view source) {
  // Copying a value recurses as deep as it is nested.
  const auto refuse_depth = [&](int depth, Json::parse_event_t /*event*/, const Json& /*value*/) {
    if (depth > 20)
      throw InputError(fmt::format(
          "{}: this JSON is nested deeper than a network is; give the network.json of a run",
          source));
    return true;
  };
  try {
    return network_from_json(Json::parse(text, refuse_depth), source);
  } catch (const Json::exception& error) {
    throw InputError(
        fmt::format("{}: {}; mend the JSON there", source, printable(json_fault(error))));
  }
}

}  // namespace dagboot
