#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// Picks the same rows from many columns. Those of a resample ascend, so eight at a time mostly lie
/// within sixteen codes, and a byte shuffle that is worked out once picks them from any column.
class RowSelection {
 public:
  /// The rows must outlive this.
  RowSelection(std::span<const Row> rows, std::size_t column_size);

  void pick(std::span<const Level> codes, Level* picked) const;
  void pick(std::span<const double> values, double* picked) const;

 private:
  static constexpr std::size_t block_rows = 8;
  static constexpr std::size_t window_rows = 16;

  std::span<const Row> rows_;
  /// For each block, its window's first row, and for each row the two bytes to take from there.
  std::vector<Row> windows_;
  std::vector<std::uint16_t> byte_pairs_;
  /// The positions that no shuffle fills.
  std::vector<std::size_t> strays_;
};

}  // namespace dagboot
