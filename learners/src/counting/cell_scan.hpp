#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "counting/cells.hpp"

namespace dagboot {

/// No scan should keep more counts than this.
inline constexpr std::size_t most_scanned_counts = std::size_t{1} << 23U;

/// Counts every slot in some cells of a table, which crosses the table with all other variables.
///
/// The cells that share a level add up to that level's margin, which the index knows. So the
/// largest cells, which hold most rows, can follow by subtraction, at the price of counting all the
/// others.
class CellScan {
 public:
  CellScan(const CountIndex& index, const Cells& cells) : index_(index), cells_(cells) {}

  /// `order` lists all cells, starts with the `wanted` ones, and must last until the run.
  void plan(std::span<const std::uint32_t> order, std::size_t wanted);

  /// A rough cost of `run`.
  std::size_t cycles() const { return cycles_; }

  /// How many cells of the order `run` fills in: the wanted ones, or all.
  std::size_t filled() const { return filled_; }

  /// Writes a row of counts per cell, in the planned order.
  void run(Count* counts);

 private:
  struct SubtractedCell {
    /// Orders the cells by size, and holds the place in its lower half.
    std::uint64_t rank;
    /// The variable whose margin gives the cell.
    std::uint32_t position;

    std::uint32_t place() const { return static_cast<std::uint32_t>(rank); }
  };

  std::size_t counting_cycles(Count size) const;
  void plan_subtractions(std::size_t cycles_each);
  void subtract_from_margin(const SubtractedCell& cell, Count* counts) const;

  const CountIndex& index_;
  const Cells& cells_;
  std::span<const std::uint32_t> order_;
  std::size_t filled_ = 0;
  std::size_t cycles_ = 0;
  std::vector<SubtractedCell> subtracted_;
  std::vector<std::uint8_t> is_subtracted_;
  Buffer<Row> listed_rows_;
};

}  // namespace dagboot
