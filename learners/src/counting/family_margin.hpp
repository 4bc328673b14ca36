#pragma once

#include <vector>

#include "counting/cells.hpp"
#include "counting/count_index.hpp"
#include "counting/family_counts.hpp"
#include "counting/labelling.hpp"

namespace dagboot {

/// Adds up a table's cells to those of fewer variables, without reading the rows again.
class FamilyMargin {
 public:
  explicit FamilyMargin(const CountIndex& index) : index_(index), labelling_(index.kernels()) {}

  /// The table has the target and the given variables. The result is valid until the next call.
  /// It has a size for each of the table's cells, which is 0 for all but the first that add up to
  /// one.
  FamilyCounts of(const CellList& table, Node target, NodeSpan given);

 private:
  std::span<const Count> add_up(std::span<const Count> sizes, Buffer<Count>& sums);

  const CountIndex& index_;
  Labelling labelling_;
  /// By label, and all 0 between calls.
  std::vector<Count> totals_;
  Buffer<Count> cells_;
  Buffer<Count> strata_;
};

}  // namespace dagboot
