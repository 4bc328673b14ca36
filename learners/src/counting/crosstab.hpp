#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "learners/src/counting/cell_scan.hpp"
#include "learners/src/counting/cells.hpp"
#include "learners/src/counting/family_counts.hpp"

namespace dagboot {

/// A stratum is pure if the target has one level in it. It adds 0 to a log-likelihood, however it
/// is split further, and so need not be counted for one.
enum class PureStrata { keep, skip };

/// The table of a categorical target by some given variables, and the tables that differ from it
/// by a variable. What it returns is valid until the next call.
class Crosstab {
 public:
  Crosstab(const CountIndex& index, Node target, NodeSpan given, PureStrata pure_strata);
  Crosstab(const Crosstab&) = delete;

  NodeSpan given() const {
    return NodeSpan(cells_.variables()).first(cells_.variables().size() - 1);
  }

  FamilyCounts counts() const { return {{cell_sizes_}, {stratum_sizes_}}; }
  /// Given one more variable. Once counting them one by one is the dearer way, going by the calls
  /// so far or by the number `expected` in all, every variable is counted in one scan.
  FamilyCounts with(Node other, std::size_t expected);
  /// Given only some of the given variables.
  FamilyCounts within(NodeSpan subset);

 private:
  bool should_scan(Node other, std::size_t expected);
  void count_alone(Node other);
  void add_up_strata(std::size_t width);
  FamilyCounts view(std::size_t first, std::size_t width, std::size_t stride) const;

  const CountIndex& index_;
  Node target_;
  Cells cells_;

  /// The cells that count, stratum by stratum, and then the skipped ones.
  std::vector<std::uint32_t> order_;
  std::vector<Count> cell_sizes_;
  std::vector<Count> stratum_sizes_;
  std::vector<std::uint32_t> stratum_ends_;
  std::size_t counted_rows_ = 0;

  std::optional<CellScan> scan_;
  bool scanned_ = false;
  double cycles_spent_alone_ = 0;
  Buffer<Count> cell_parts_;
  Buffer<Count> stratum_parts_;
  std::vector<Count> other_cells_;
  std::vector<Count> other_strata_;
};

}  // namespace dagboot
