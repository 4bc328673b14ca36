#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/kernels.hpp"
#include "node_set.hpp"

namespace dagboot {

/// The non-empty cells of the table of some categorical variables.
class CellList {
 public:
  NodeSpan variables() const { return variables_; }
  std::size_t count() const { return sizes_.size(); }
  std::span<const Count> sizes() const { return sizes_; }
  /// Each cell's level of the variable at a position.
  std::span<const Level> levels(std::size_t position) const { return levels_[position]; }

 protected:
  /// Leaves no variables and no cells, but keeps the memory.
  void clear() {
    variables_.clear();
    sizes_.clear();
  }

  /// Gives all cells the same level of it.
  void add_variable(Node node, Level level = 0) {
    if (levels_.size() == variables_.size()) levels_.emplace_back();
    levels_[variables_.size()].assign(count(), level);
    variables_.push_back(node);
  }

  std::vector<Node> variables_;
  std::vector<Count> sizes_;
  /// May go on beyond the variables.
  std::vector<std::vector<Level>> levels_;
};

}  // namespace dagboot
