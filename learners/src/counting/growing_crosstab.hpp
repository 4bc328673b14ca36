#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "counting/family_counts.hpp"
#include "counting/growing_cells.hpp"

namespace dagboot {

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
