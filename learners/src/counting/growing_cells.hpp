#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "counting/cells.hpp"

namespace dagboot {

/// The cells of a target by a set of variables that grows one at a time, in no order. A new
/// variable moves only the rows without its most frequent level, into cells that split off. A cell
/// keeps its number for good and never becomes empty: if all its rows would move, it stays whole.
class GrowingCells : public CellList {
 public:
  struct Split {
    std::uint32_t cell;
    /// The cell that had its rows.
    std::uint32_t source;
    /// As many as the cell's size, valid until the next `add`.
    const Row* rows;
  };

  explicit GrowingCells(const CountIndex& index) : index_(index) {}

  /// Every variable must be indexed.
  void start(Node target);
  void add(Node node);

  /// What the latest variable did.
  std::span<const Split> splits() const { return splits_; }
  /// By cell, from 0 to below `stratum_count`. Cells share one if they differ only in the target.
  std::span<const std::uint32_t> strata() const { return stratum_of_cell_; }
  std::size_t stratum_count() const { return stratum_count_; }
  /// So many labels are in use, and a variable adds one for each cell and slot.
  std::size_t label_count() const { return cell_of_label_.size(); }

 private:
  /// So many copies of a row are written at once.
  static constexpr std::size_t most_copies = 4;

  void find_repeats();
  void gather_rows(const CountIndex::Slot& slot, std::uint32_t first_label);
  void split_off(const CountIndex::Slot& slot);
  void renumber_strata();

  const CountIndex& index_;
  /// Over a third of a resample's rows repeat the one before. The first of each run stands for all
  /// its copies, and only it has a label.
  std::vector<Word> first_rows_;
  std::vector<std::uint8_t> copies_;
  /// A row that moves gets its new label before it is known which cell that will be.
  std::vector<std::uint32_t> label_of_row_;
  std::vector<std::uint32_t> cell_of_label_;
  std::vector<std::uint32_t> stratum_of_cell_;
  std::size_t stratum_count_ = 0;
  std::vector<Split> splits_;
  /// During `add`, each old cell owns a stretch a little longer than itself, for the rows that
  /// leave it:
  ///   start … moved_end_           rows of earlier slots, which have their new cells
  ///   moved_end_ … gathered_end_   rows of the current slot
  Buffer<Row> leaving_rows_;
  std::vector<Count> moved_end_;
  std::vector<Count> gathered_end_;
  Buffer<Word> moving_rows_;
  Buffer<Row> listed_rows_;
  std::vector<std::uint32_t> sources_;
  std::vector<std::uint32_t> stratum_of_key_;
};

}  // namespace dagboot
