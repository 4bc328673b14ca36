#include "search/arc_rules.hpp"

#include <algorithm>
#include <functional>

namespace dagboot {
namespace {

template <class Cell>
bool has_two_values(std::span<const Cell> cells) {
  return std::ranges::adjacent_find(cells, std::not_equal_to()) != cells.end();
}

}  // namespace

ArcRules::ArcRules(const Table& table, const Constraints& constraints,
                   std::optional<std::size_t> most_parents, ArcTypes types)
    : constraints_(constraints),
      varies_(table.column_count()),
      parent_limits_(table.column_count()) {
  // Without a limit, the likelihood of a regression runs away where variables outnumber rows.
  const std::size_t continuous_limit = std::max<std::size_t>(5, table.row_count() / 10);
  std::size_t categorical_count = 0;
  for (Node node = 0; node < size(); ++node) {
    const Column& column = table[node];
    varies_[node] = has_two_values(column.codes()) || has_two_values(column.values()) ? 1 : 0;
    if (varies_[node] != 0) varying_.push_back(node);
    parent_limits_[node] =
        most_parents.value_or(column.is_categorical() ? size() : continuous_limit);
    categorical_count += column.is_categorical() ? 1 : 0;
  }
  // A conditional Gaussian network has constraints of its own, even if the caller gave none.
  const bool is_mixed = categorical_count > 0 && categorical_count < size();
  if (constraints.empty() && is_mixed && types == ArcTypes::conditional_gaussian) {
    constraints_ = Constraints(table.variables(), {});
  }
}

std::vector<Node> ArcRules::candidates(Node child, NodeSpan parents) const {
  if (parents.size() >= parent_limit(child) || varies_[child] == 0) return {};
  const std::vector<Node>& choices = choices_.empty() ? varying_ : choices_[child];
  std::vector<Node> result;
  result.reserve(choices.size());
  auto next = choices.begin();
  for (const Node parent : parents) {
    const auto found = std::lower_bound(next, choices.end(), parent);
    result.insert(result.end(), next, found);
    next = found != choices.end() && *found == parent ? found + 1 : found;
  }
  result.insert(result.end(), next, choices.end());
  if (constraints_.empty() && choices_.empty()) {
    result.erase(std::ranges::lower_bound(result, child));
  } else {
    std::erase_if(result, [&](Node node) { return !allows(node, child); });
  }
  return result;
}

}  // namespace dagboot
