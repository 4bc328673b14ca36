#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "counting/cell_scan.hpp"
#include "counting/cells.hpp"
#include "counting/family_counts.hpp"

namespace dagboot {

/// A stratum is pure if the target has one level in it. It adds 0 to a log-likelihood, however it
/// is split further, and so need not be counted for one.
enum class PureStrata { keep, skip };

/// The table of a categorical target by some given variables, and those by one variable more. What
/// it returns is valid until the next call.
class Crosstab {
 public:
  explicit Crosstab(const CountIndex& index) : index_(index), cells_(index), scan_(index, cells_) {}
  Crosstab(const Crosstab&) = delete;

  /// Starts afresh.
  FamilyCounts count(Node target, NodeSpan given, PureStrata pure_strata);

  const CellList& cells() const { return cells_; }

  /// Given one more variable. Once counting them one by one is the dearer way, going by the calls
  /// so far or by the number `expected` in all, every variable is counted in one scan.
  FamilyCounts with(Node other, std::size_t expected) {
    if (state_ != State::scanned || !index_.is_indexed(other)) return count_with(other, expected);
    return view(index_.first_slot(other), index_.slots(other).size());
  }

 private:
  enum class State { fresh, planned, scanned };

  FamilyCounts count_with(Node other, std::size_t expected);
  bool should_scan(Node other, std::size_t expected);
  void count_alone(Node other);
  void add_up_strata(std::size_t stride);

  FamilyCounts view(std::size_t first, std::size_t width) const {
    return {{cell_sizes_, starts_.data(), cell_parts_.data() + first},
            {stratum_sizes_, starts_.data(), stratum_parts_.data() + first},
            width};
  }

  const CountIndex& index_;
  Cells cells_;
  /// The cells that count, stratum by stratum, and then the skipped ones.
  std::vector<std::uint32_t> order_;
  std::vector<Count> cell_sizes_;
  std::vector<Count> stratum_sizes_;
  std::vector<std::uint32_t> stratum_ends_;
  std::size_t counted_rows_ = 0;

  CellScan scan_;
  State state_ = State::fresh;
  std::size_t cycles_spent_alone_ = 0;
  std::vector<std::uint32_t> starts_;
  Buffer<Count> cell_parts_;
  Buffer<Count> stratum_parts_;
  /// For a variable with too many levels for the index.
  std::unique_ptr<Crosstab> larger_;
};

}  // namespace dagboot
