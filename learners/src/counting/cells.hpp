#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "counting/cell_list.hpp"
#include "counting/count_index.hpp"
#include "counting/labelling.hpp"

namespace dagboot {

/// Cells in lexicographic order, and the rows in each. A small table keeps a bitmap per cell. A
/// large one sorts the rows, so that its time and memory follow the rows and not the cells.
class Cells : public CellList {
 public:
  explicit Cells(const CountIndex& index) : index_(index), labelling_(index.kernels()) {}
  Cells(const CountIndex& index, NodeSpan variables) : Cells(index) { split_by(variables); }

  /// Starts afresh, with the variables of both lists.
  void split_by(NodeSpan first, NodeSpan then = {});

  /// Where each run of cells that agree on the first variables ends.
  void find_runs(std::size_t first_variables, std::vector<std::uint32_t>& ends) const;

  bool has_bitmaps() const { return !bitmaps_.empty(); }
  const Word* bitmap(std::size_t cell) const { return bitmaps_[cell]; }

  /// `room` may be used to hold them, and must take `row_list_slack` more than the cell's size.
  std::span<const Row> rows(std::size_t cell, Row* room) const;

 private:
  void descend(std::size_t position, const Word* rows, Count size);
  void sort_rows();

  const CountIndex& index_;
  std::vector<const Word*> bitmaps_;
  /// One bitmap for each step of the descent, and then those of the cells.
  Buffer<Word> words_;
  std::vector<Level> path_;
  Labelling labelling_;
  std::vector<Count> next_;
  Buffer<Row> sorted_rows_;
  std::vector<Count> starts_;
};

}  // namespace dagboot
