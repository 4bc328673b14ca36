#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "counting/cells.hpp"
#include "counting/family_counts.hpp"

namespace dagboot {

/// Counts every slot in some cells of a table, which crosses the table with all other variables.
///
/// The cells that share a level add up to that level's margin, which the index knows. So the
/// largest cells, which hold most rows, can follow by subtraction, at the price of counting all the
/// others.
class CellScan {
 public:
  CellScan(const CountIndex& index, const Cells& cells) : index_(index), cells_(cells) {}

  /// `order` lists all cells, starts with the `wanted` ones, and must last until the run. A cell's
  /// position in it is its place.
  void plan(std::span<const std::uint32_t> order, std::size_t wanted);

  /// A rough cost of `run`.
  std::size_t cycles() const { return cycles_; }

  /// How many cells of the order `run` fills in: the wanted ones, or all.
  std::size_t cells_written() const { return cells_written_; }

  /// Writes the count of slot s in the cell at place p to counts[p × row_bits().slots + s].
  void run(Count* counts);

 private:
  struct SubtractedCell {
    /// The size in the upper half and the place in the lower, which orders cells without ties.
    std::uint64_t size_and_place;
    /// Among the table's variables, that whose margin gives the cell.
    std::uint32_t position;

    std::uint32_t place() const { return static_cast<std::uint32_t>(size_and_place); }
  };

  std::size_t counting_cycles(Count size) const;
  void plan_subtractions(std::size_t cycles_each);
  void subtract_from_margin(const SubtractedCell& cell, Count* counts);

  const CountIndex& index_;
  const Cells& cells_;
  std::span<const std::uint32_t> order_;
  std::size_t cells_written_ = 0;
  std::size_t cycles_ = 0;
  /// Ascending by `size_and_place`. Unless it is empty, all cells are written.
  std::vector<SubtractedCell> subtracted_;
  /// By place.
  std::vector<std::uint8_t> is_subtracted_;
  Buffer<Row> listed_rows_;
  std::vector<const Count*> siblings_;
};

/// A stratum is pure if the target has one level in it. It adds 0 to a log-likelihood, however it
/// is split further, and so need not be counted for one.
enum class PureStrata { keep, skip };

/// The table of a categorical target by some given variables, and those by one variable more. What
/// it returns is valid until the next call. For one thread at a time.
class Crosstab {
 public:
  explicit Crosstab(const CountIndex& index) : index_(index), cells_(index), scan_(index, cells_) {}
  Crosstab(const Crosstab&) = delete;

  /// Starts afresh. The target is the last variable of `cells`, which keeps pure strata too.
  FamilyCounts count(Node target, NodeSpan given, PureStrata pure_strata);

  const CellList& cells() const { return cells_; }

  /// Given one more variable. Once counting them one by one is the dearer way, going by the calls
  /// so far or by the number `expected` in all, every variable is counted in one scan.
  FamilyCounts with(Node other, std::size_t expected) {
    if (state_ != State::scanned || !index_.is_indexed(other)) return count_with(other, expected);
    return counts_with_parts(index_.first_slot(other), index_.slots(other).size());
  }

  /// All slots in the cells that count, unless counting the candidates one by one is cheaper.
  std::optional<SlotTable> slot_table(NodeSpan candidates);

 private:
  /// Of the scan for the current table. It only moves forward until the next `count`.
  enum class State { fresh, planned, scanned };

  FamilyCounts count_with(Node other, std::size_t expected);
  bool should_scan(Node other, std::size_t expected);
  void scan();
  void count_alone(Node other);
  void count_by_bitmaps(std::span<const CountIndex::Slot> slots);
  void add_up_strata(std::size_t stride);

  FamilyCounts counts_with_parts(std::size_t first, std::size_t width) const {
    return {{cell_sizes_, part_starts_.data(), cell_parts_.data() + first},
            {stratum_sizes_, part_starts_.data(), stratum_parts_.data() + first},
            width};
  }

  const CountIndex& index_;
  Cells cells_;
  /// Positions in `cells_`: the cells that count, stratum by stratum, and then the skipped ones.
  std::vector<std::uint32_t> cell_order_;
  /// These describe only what counts, in that order. A stratum ends before its entry of the ends.
  std::vector<Count> cell_sizes_;
  std::vector<Count> stratum_sizes_;
  std::vector<std::uint32_t> stratum_ends_;
  std::size_t counted_rows_ = 0;

  CellScan scan_;
  State state_ = State::fresh;
  std::size_t cycles_spent_alone_ = 0;
  /// A row of parts for each cell or stratum that counts. After a scan a row has all slots, and
  /// before it only those of the latest variable.
  Buffer<Count> cell_parts_;
  Buffer<Count> stratum_parts_;
  /// i × the length of a row, for each cell. Strata are no more than cells, and use it too.
  std::vector<std::uint32_t> part_starts_;
  /// Counts anew with a variable that has too many levels for the index.
  std::unique_ptr<Crosstab> unindexed_;
};

}  // namespace dagboot
