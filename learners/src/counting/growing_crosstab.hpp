#pragma once

#include <cstddef>
#include <cstdint>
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

  /// These two return false, and change nothing, if the table would be too large.
  bool start(Node target);
  bool add(Node node);

  /// The target is the first variable.
  const CellList& cells() const { return cells_; }
  FamilyCounts counts() const { return {{cell_sizes_}, {stratum_sizes_}}; }

  std::size_t block_count() const { return block_ends_.size(); }

  /// Given one more variable, which must be indexed.
  FamilyCounts block_with(std::size_t block, Node other) {
    if (block >= blocks_counted_) count_through(block);
    const BlockEnd begin = block == 0 ? BlockEnd{} : block_ends_[block - 1];
    const BlockEnd end = block_ends_[block];
    const std::size_t first = index_.first_slot(other);
    return {{std::span(cell_sizes_).subspan(begin.cell, end.cell - begin.cell),
             &cell_starts_[begin.cell], cell_parts_.data() + first},
            {std::span(stratum_sizes_).subspan(begin.stratum, end.stratum - begin.stratum),
             &stratum_starts_[begin.stratum], stratum_parts_.data() + first},
            index_.slots(other).size()};
  }

 private:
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

  bool is_pure(std::uint32_t cell) const { return strata_[cells_.strata()[cell]].cells == 1; }
  void arrange();
  void count_splits();
  void count_through(std::size_t block);

  const CountIndex& index_;
  GrowingCells cells_;
  std::vector<Stratum> strata_;
  /// Where each cell's counts are in `cell_parts_`, unless its stratum is pure.
  std::vector<std::uint32_t> start_of_cell_;
  Buffer<Count> cell_parts_;
  std::size_t parts_used_ = 0;
  bool splits_counted_ = false;

  /// The impure strata in order, and their cells.
  std::vector<std::uint32_t> order_;
  std::vector<Count> cell_sizes_;
  std::vector<std::uint32_t> cell_starts_;
  std::vector<Count> stratum_sizes_;
  std::vector<std::uint32_t> stratum_ends_;
  std::vector<std::uint32_t> stratum_starts_;
  Buffer<Count> stratum_parts_;
  std::vector<BlockEnd> block_ends_;
  std::size_t blocks_counted_ = 0;
};

}  // namespace dagboot
