#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "counting/count_index.hpp"
#include "counting/labelling.hpp"
#include "graph/node_set.hpp"

namespace dagboot {

/// The non-empty cells of the table of some categorical variables. Every row is in one, so there
/// are no more cells than rows.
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

  /// Gives all cells so far the same level of it.
  void add_variable(Node node, Level level = 0) {
    if (levels_.size() == variables_.size()) levels_.emplace_back();
    levels_[variables_.size()].assign(count(), level);
    variables_.push_back(node);
  }

  std::vector<Node> variables_;
  std::vector<Count> sizes_;
  /// By position of the variable, then by cell. Lists past the variables are spare memory.
  std::vector<std::vector<Level>> levels_;
};

/// Cells in lexicographic order, the first variable changing slowest, and the rows in each. A small
/// table of indexed variables keeps a bitmap per cell. Any other sorts the rows, so that its time
/// and memory follow the rows and not the possible cells.
class Cells : public CellList {
 public:
  /// About where one pass over the bitmaps per cell comes to cost as much as sorting the rows.
  static constexpr std::size_t most_bitmap_cells = 128;

  explicit Cells(const CountIndex& index) : index_(index), labelling_(index.kernels()) {}
  Cells(const CountIndex& index, NodeSpan variables) : Cells(index) { split_by(variables); }

  /// Starts afresh, with the variables of both lists.
  void split_by(NodeSpan first, NodeSpan then = {});

  /// One past the last cell of each run that agrees on the first variables, as a stratum does.
  void find_runs(std::size_t first_variables, std::vector<std::uint32_t>& ends) const;

  bool has_bitmaps() const { return !bitmaps_.empty(); }
  const Word* bitmap(std::size_t cell) const { return bitmaps_[cell]; }

  /// With bitmaps they are listed in `room`, which must take `row_list_slack` more than the cell's
  /// size. Without, `room` may be null.
  std::span<const Row> rows(std::size_t cell, Row* room) const;

 private:
  void split_bitmap(std::size_t position, const Word* rows, Count size);
  void sort_rows();

  const CountIndex& index_;

  /// By cell, or empty if the rows are sorted. They point into the store, or for a single variable
  /// into the index.
  std::vector<const Word*> bitmaps_;
  /// Bitmap p holds the rows with the current levels of the variables 0 … p. Those of the cells
  /// follow after one for each variable. It never grows while `bitmaps_` points into it.
  Buffer<Word> bitmap_store_;
  std::vector<Level> current_levels_;

  Labelling labelling_;
  std::vector<Count> next_place_of_label_;
  /// Cell by cell, and ascending within each.
  Buffer<Row> sorted_rows_;
  std::vector<Count> first_sorted_row_;
};

}  // namespace dagboot
