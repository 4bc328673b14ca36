#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "counting/cell_list.hpp"
#include "counting/count_index.hpp"

namespace dagboot {

/// The cells of a target by a set of variables that grows one at a time, in no order. A new
/// variable moves only the rows without its most frequent level, into cells that split off.
class GrowingCells : public CellList {
 public:
  struct Split {
    std::uint32_t cell;
    /// The cell that had its rows.
    std::uint32_t source;
    const Row* rows;
  };

  explicit GrowingCells(const CountIndex& index) : index_(index) {}

  /// Every variable must be indexed.
  void start(Node target);
  void add(Node node);

  /// What the latest variable did.
  std::span<const Split> splits() const { return splits_; }
  /// Cells have the same one if they differ only in the target.
  std::span<const std::uint32_t> strata() const { return strata_; }
  std::size_t stratum_count() const { return stratum_count_; }

 private:
  void split_off(const CountIndex::Slot& slot);
  void renumber_strata();

  const CountIndex& index_;
  std::vector<std::uint32_t> cell_of_row_;
  std::vector<std::uint32_t> strata_;
  std::size_t stratum_count_ = 0;
  std::vector<Split> splits_;
  /// Has a stretch for the rows that leave each cell. `done_` is how far those have new cells, and
  /// `next_` how far they are known.
  Buffer<Row> leaving_rows_;
  std::vector<Count> done_;
  std::vector<Count> next_;
  Buffer<Row> listed_rows_;
  std::vector<std::uint32_t> numbers_;
};

}  // namespace dagboot
