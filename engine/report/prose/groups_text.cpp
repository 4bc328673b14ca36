#include "prose/groups_text.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "checking/checks.hpp"
#include "dagboot/engine/printing.hpp"
#include "prose/checks_text.hpp"
#include "prose/effect_text.hpp"
#include "summary/pairs.hpp"
#include "summary/warnings.hpp"
#include "text/cell_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

using Difference = GroupsResult::Difference;

bool is_clear_difference(const Difference& difference) {
  return difference.p_adjusted < level_of_a_difference;
}

// No shuffle may have gone as far, and then more of them could give less.
std::string shuffled_p_text(double p, const GroupsResult& result, std::string_view equals) {
  const bool is_least = p * static_cast<double>(result.shuffles + 1) < 1.5;
  return fmt::format("{}{}", is_least ? "<= " : equals, plain_p_text(p));
}

std::string size_in_group(const Difference& difference, const GroupsResult& result,
                          std::size_t group) {
  if (!difference.effects[group]) return "";
  const std::vector<GradedEdge>& network = *result.groups[group].result.learners.front().network;
  const bool is_drawn = std::ranges::count(network, pair_of(difference), pair_of<GradedEdge>) > 0;
  return fmt::format(fmt::runtime(is_drawn ? "{} " : "({})"),
                     effect_size_text(*difference.effects[group]));
}

std::string differences_table(const GroupsResult& result) {
  constexpr std::size_t most_edges_shown = 12;
  constexpr std::size_t most_groups_abreast = 4;
  const auto shown =
      std::span(result.differences).first(std::min(most_edges_shown, result.differences.size()));
  const bool is_narrow = result.groups.size() <= 2;
  std::string text;
  for (std::size_t first = 0; first < result.groups.size(); first += most_groups_abreast) {
    std::vector<std::vector<std::string>> rows{{"edge", "p"}};
    for (const Difference& difference : shown) {
      rows.push_back(
          {edge_text(result.variables(), {difference.from, difference.to}, is_narrow ? 19 : 12),
           shuffled_p_text(difference.p_adjusted, result, "")});
    }
    for (std::size_t group = first;
         group < std::min(result.groups.size(), first + most_groups_abreast); ++group) {
      rows[0].push_back(shortened(result.groups[group].name, is_narrow ? 10 : 7) + ' ');
      for (std::size_t place = 0; place < shown.size(); ++place)
        rows[place + 1].push_back(size_in_group(shown[place], result, group));
    }
    text += aligned(rows, "lr", 2);
  }
  const std::string part = shown.size() < result.differences.size()
                               ? fmt::format(" (the first {} of {})", shown.size(),
                                             with_commas(result.differences.size()))
                               : "";
  return fmt::format("\nThe size of each edge, the clearest difference first{}:\n{}", part, text) +
         paragraph(
             "A size runs from -1 to +1, and is in brackets where that group's network lacks the "
             "edge, which is no difference by itself. Each p allows for all of the edges.");
}

std::string clear_differences(const GroupsResult& result) {
  std::vector<std::string> edges;
  for (const Difference& difference : result.differences) {
    if (is_clear_difference(difference))
      edges.push_back(edge_text(result.variables(), {difference.from, difference.to}, 24));
  }
  if (edges.empty())
    return "No edge differs by more than chance would make it. A small difference could have gone "
           "unseen.";
  return fmt::format(
      "{} in size: {}.",
      edges.size() == 1 ? "One edge differs" : with_commas(edges.size()) + " edges differ",
      list_in_words(edges));
}

}  // namespace

std::vector<std::string> doubts_in_groups(const GroupsResult& result) {
  std::vector<std::string> all;
  for (const GroupsResult::Group& group : result.groups) {
    for (std::string& message : doubts_in(group.result)) {
      if (std::ranges::count(all, message) == 0) all.push_back(std::move(message));
    }
  }
  return all;
}

Passages groups_passages(const GroupsResult& result) {
  const bool has_tied_rows = std::ranges::any_of(
      result.groups,
      [](const GroupsResult::Group& group) { return are_rows_tied(group.result.settings.checks); });
  const std::size_t factors = result.groups.front().result.settings.hidden_factors;
  const char* const finding =
      result.p < level_of_a_difference ? "differ" : "differ no more than by chance";
  return {
      fmt::format("The groups' networks {} (p {}){}", finding,
                  shuffled_p_text(result.p, result, "= "),
                  has_tied_rows ? ", if the rows are independent" : ""),
      {{"Edges", clear_differences(result)},
       {"Skeletons",
        fmt::format("{} skeletons differ in {:.1f} edges. With the labels shuffled {} times, "
                    "they differ in {:.1f}.",
                    result.groups.size() == 2 ? "The two" : "On average two", result.distance,
                    with_commas(result.shuffles), result.chance_distance)},
       {"Hidden factors", factors == 0 ? ""
                                       : fmt::format("The networks are learned given {}, and a "
                                                     "difference in what that moves is not tested.",
                                                     counted(factors, "hidden factor"))},
       {"Means",
        "A shift or a change of units does not count as a difference, and p allows for other "
        "shares of ordered levels. But an edge is stronger in a group where its cause varies "
        "more."}}};
}

std::string to_text(const GroupsResult& result, Spelling spelling) {
  std::vector<std::string> groups;
  groups.reserve(result.groups.size());
  for (const GroupsResult::Group& group : result.groups) {
    groups.push_back(fmt::format("{} ({}, {})", excerpt(group.name), counted(group.rows, "row"),
                                 counted(group.result.learners.front().network->size(), "edge")));
  }
  return paragraph(fmt::format("Learned a network of {} for each group of {}: {}.",
                               counted(result.variables().size(), "variable"), excerpt(result.by),
                               list_in_words(groups, groups.size()))) +
         bullet_section(doubts_heading, doubts_in_groups(result), spelling) + '\n' +
         passages_text(groups_passages(result), spelling) +
         (result.differences.empty() ? "" : differences_table(result)) +
         bullet_section("By construction", set_aside_in(result.groups.front().result), spelling);
}

}  // namespace dagboot
