#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "dagboot/engine/printing.hpp"
#include "prose/effect_text.hpp"
#include "summary/verdicts.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

constexpr std::size_t query_name_width = 24;
constexpr std::size_t most_paths_shown = 6;

// Only all and none become 100% and 0%.
std::string share_text(double share) {
  return fmt::format("{:.0f}%",
                     share == 0 || share == 1 ? 100 * share : std::clamp(100 * share, 1.0, 99.0));
}

std::string connection_text(const Connection& connection, const std::string& from,
                            const std::string& to) {
  std::vector<std::vector<std::string>> rows{
      {share_text(connection.connected), "the graph links them, directly or through others"},
      {share_text(connection.adjacent), "an edge joins them"},
      {share_text(connection.directed_path), fmt::format("arrows lead from {} to {}", from, to)}};
  const std::size_t shown = std::min(most_paths_shown, connection.paths.size());
  for (const PathShare& path : std::span(connection.paths).first(shown)) {
    std::string steps = from;
    for (const std::string& name : path.through)
      steps += " -> " + shortened(name, query_name_width);
    rows.push_back({"", fmt::format("{:>4}  {} -> {}", share_text(path.share), steps, to)});
  }
  if (shown < connection.paths.size())
    rows.push_back({"", "      and " + counted(connection.paths.size() - shown, "rarer path")});
  rows.push_back(
      {share_text(connection.reverse_path), fmt::format("arrows lead from {} to {}", to, from)});
  return aligned(rows, "rl", 2);
}

// Empty where the graphs show what the data does.
std::string association_sentences(const QueryResult& result) {
  const auto mostly_misses = [](const Connection& connection) {
    return connection.connected < firm_strength;
  };
  if (!result.association || std::ranges::none_of(result.connections, mostly_misses)) return "";
  const auto [sign, size, p] = *result.association;
  return fmt::format(
      "In the data the two are related ({}, p {}{}). A graph omits a link that is weak, or that a "
      "hidden factor explains. ",
      effect_size_text({sign, size}), plain_p_text(p).starts_with('<') ? "" : "= ",
      plain_p_text(p));
}

}  // namespace

std::string to_text(const QueryResult& result) {
  const std::string from = shortened(result.from, query_name_width);
  const std::string to = shortened(result.to, query_name_width);
  std::string text;
  for (const Connection& connection : result.connections) {
    text += paragraph(fmt::format("{} and {}, in {} of {}:", from, to,
                                  counted(result.replicates, "replicate"),
                                  shortened(connection.spec, screen_width / 2)));
    text += connection_text(connection, from, to);
  }
  return text + paragraph(association_sentences(result) +
                          "An edge whose direction a replicate leaves open is no arrow, an arrow "
                          "need not be a cause, and no edge is not evidence of no effect.");
}

}  // namespace dagboot
