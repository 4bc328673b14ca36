#include "dagboot/engine/edge_columns.hpp"

#include <algorithm>

namespace dagboot {

EdgeColumns::EdgeColumns(std::size_t variables, const Constraints& constraints) {
  for (Node first = 0; first < variables; ++first) {
    starts_.push_back(pair_count_);
    pair_count_ += variables - first - 1;
    if (constraints.empty()) continue;
    for (Node second = first + 1; second < variables; ++second) {
      if (!constraints.can_vary(first, second))
        fixed_.push_back(starts_.back() + second - first - 1);
    }
  }
}

Arc EdgeColumns::pair(std::size_t column) const {
  // fixed_[i] − i pairs can vary before the i-th that cannot.
  const auto later = std::ranges::partition_point(fixed_, [&](const std::size_t& position) {
    return position - (&position - fixed_.data()) <= column;
  });
  const std::size_t position = column + (later - fixed_.begin());
  const auto first =
      static_cast<Node>(std::ranges::upper_bound(starts_, position) - starts_.begin() - 1);
  return {first, static_cast<Node>(first + 1 + position - starts_[first])};
}

std::optional<std::size_t> EdgeColumns::column(Node first, Node second) const {
  const auto [lower, higher] = std::minmax(first, second);
  const std::size_t position = starts_[lower] + higher - lower - 1;
  const auto later = std::ranges::lower_bound(fixed_, position);
  if (later != fixed_.end() && *later == position) return std::nullopt;
  return position - (later - fixed_.begin());
}

}  // namespace dagboot
