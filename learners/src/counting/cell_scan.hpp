#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "learners/src/counting/cells.hpp"

namespace dagboot {

/// Counts every slot in some cells of a table, which crosses the table with all other variables.
///
/// The cells that share a level add up to that level's margin, which the index knows. So the
/// largest cells, which hold most rows, can follow by subtraction, at the price of counting all the
/// others.
class CellScan {
 public:
  /// `order` lists all cells, and starts with the `wanted` ones.
  CellScan(const CountIndex& index, const Cells& cells, std::span<const std::uint32_t> order,
           std::size_t wanted);

  /// A rough cost of `run`.
  double cycles() const { return cycles_; }
  /// How many cells of the order `run` fills in: the wanted ones, or all.
  std::size_t filled() const { return filled_; }

  /// Writes a row of counts per cell, in the given order.
  void run(Count* counts) const;

 private:
  struct Inference {
    std::uint32_t place;
    /// The variable whose margin gives the cell.
    std::uint32_t position;
  };

  double counting_cycles(std::size_t place) const;
  std::vector<Inference> plan_inferences(double cycles_each) const;
  void infer(const Inference& inference, Count* counts) const;

  const CountIndex& index_;
  const Cells& cells_;
  std::span<const std::uint32_t> order_;
  std::size_t filled_;
  double cycles_ = 0;
  std::vector<Inference> inferences_;
};

}  // namespace dagboot
