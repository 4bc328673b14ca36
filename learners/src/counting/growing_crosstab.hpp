#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "counting/cells.hpp"
#include "counting/family_counts.hpp"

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

/// Like a Crosstab that skips pure strata, for given variables that come one at a time. It keeps
/// the counts of every slot in every cell, and counts only the rows that move to another cell.
///
/// The strata come in blocks, the largest first. Those say most for the least work, so a caller may
/// not need the rest.
class GrowingCrosstab {
 public:
  explicit GrowingCrosstab(const CountIndex& index) : index_(index), cells_(index) {}

  /// These two return false, and leave the cells as they are, if a variable is not indexed or the
  /// table would be too large.
  bool start(Node target);
  bool add(Node node);

  /// The target is the first variable.
  const CellList& cells() const { return cells_; }
  FamilyCounts counts() const { return {{cell_sizes_}, {stratum_sizes_}}; }

  std::size_t block_count() const { return block_ends_.size(); }

  /// The blocks share out the strata of `counts`.
  SlotTable block(std::size_t block) {
    if (!splits_counted_) count_splits();
    const BlockEnd begin = block == 0 ? BlockEnd{} : block_ends_[block - 1];
    return {cell_parts_.data(), cell_starts_.data(), cell_sizes_.data(), begin.cell,
            std::span(stratum_ends_).first(block_ends_[block].stratum).subspan(begin.stratum)};
  }

 private:
  /// One past a block's last cell and stratum, as positions in the order.
  struct BlockEnd {
    std::uint32_t cell = 0;
    std::uint32_t stratum = 0;
  };

  struct Stratum {
    Count size = 0;
    std::uint32_t cells = 0;
    /// Where its next cell goes in the order.
    std::uint32_t next_place = 0;
  };

  /// In its stratum, and so 0 in a pure one.
  std::uint32_t cells_beside(std::uint32_t cell) const {
    return strata_[cells_.strata()[cell]].cells - 1;
  }
  void order_strata();
  void count_splits();

  const CountIndex& index_;
  GrowingCells cells_;
  /// By the numbers that `cells_` gives them.
  std::vector<Stratum> strata_;
  /// Where a cell's row of counts, one per slot, is in `cell_parts_`. It holds once the splits are
  /// counted, and only if the stratum is impure. A pure one only splits into pure ones, so its
  /// counts are never needed again.
  std::vector<std::uint32_t> start_of_cell_;
  Buffer<Count> cell_parts_;
  /// `add` keeps this within `most_scanned_counts`.
  std::size_t parts_used_ = 0;
  /// Splits are counted on demand, but before the next `add` overwrites their rows.
  bool splits_counted_ = false;
  std::vector<const GrowingCells::Split*> needed_splits_;

  /// The cells of the impure strata, in the order of the blocks. All below goes by that order.
  std::vector<std::uint32_t> cell_order_;
  std::vector<Count> cell_sizes_;
  std::vector<std::uint32_t> cell_starts_;
  std::vector<Count> stratum_sizes_;
  std::vector<std::uint32_t> stratum_ends_;
  std::vector<BlockEnd> block_ends_;
};

}  // namespace dagboot
