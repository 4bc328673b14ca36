#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/src/graph/node_set.hpp"
#include "learners/src/counting/count_index.hpp"

namespace dagboot {

/// The non-empty cells of the table of some categorical variables, in lexicographic order, and the
/// rows in each. A small table keeps a bitmap per cell. A large one sorts the rows, so that its
/// time and memory follow the rows and not the cells.
class Cells {
 public:
  Cells(const CountIndex& index, std::vector<Node> variables);

  const std::vector<Node>& variables() const { return variables_; }
  std::size_t count() const { return sizes_.size(); }
  std::span<const Count> sizes() const { return sizes_; }
  /// Each cell's level of the variable at a position.
  std::span<const Level> levels(std::size_t position) const {
    return {&levels_[position * capacity_], count()};
  }
  /// Where each run of cells that agree on the first variables ends.
  std::vector<std::uint32_t> run_ends(std::size_t first_variables) const;

  bool has_bitmaps() const { return bitmaps_.data() != nullptr; }
  const Word* bitmap(std::size_t cell) const { return &bitmaps_[cell * index_.words()]; }
  /// `room` may be used to hold them, and must take `row_list_slack` more than the cell's size.
  std::span<const Row> rows(std::size_t cell, Row* room) const;

  /// The non-zero counts of the table of some of the variables, without reading the rows again.
  std::vector<Count> margin(NodeSpan subset) const;

 private:
  void split_bitmaps();
  void descend(std::size_t position, const Word* rows, Count size, std::vector<Level>& path);
  void sort_rows();

  const CountIndex& index_;
  std::vector<Node> variables_;
  std::vector<Count> sizes_;
  std::size_t capacity_ = 1;
  Buffer<Level> levels_;
  Buffer<Word> bitmaps_;
  Buffer<Row> sorted_rows_;
  std::vector<Count> starts_;
};

}  // namespace dagboot
