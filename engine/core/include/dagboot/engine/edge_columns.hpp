#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dag.hpp"

namespace dagboot {

/// Numbers the pairs of variables that can vary, by lower node and then higher. They are the k
/// columns of a run's indicator matrices.
class EdgeColumns {
 public:
  EdgeColumns() = default;
  explicit EdgeColumns(std::size_t variables, const Constraints& constraints = {});

  std::size_t size() const { return pair_count_ - fixed_.size(); }

  /// The lower node comes first.
  Arc pair(std::size_t column) const;
  /// Of two distinct nodes in either order; empty for a pair that cannot vary.
  std::optional<std::size_t> column(Node first, Node second) const;

 private:
  std::size_t pair_count_ = 0;
  /// Positions among all pairs: of each node's first pair, and of those that cannot vary.
  std::vector<std::size_t> starts_;
  std::vector<std::size_t> fixed_;
};

}  // namespace dagboot
