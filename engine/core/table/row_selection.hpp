#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// Picks the same rows from many columns. Those of a resample ascend, so a block of them lies
/// within a short window of codes, and a shuffle that is worked out once picks them from any
/// column.
class RowSelection {
 public:
  struct Block {
    Row window;
    /// Of its first row among those picked. It ends where the next one starts.
    std::uint32_t position;
  };

  /// The rows must outlive this.
  RowSelection(std::span<const Row> rows, std::size_t column_size);

  void pick(std::span<const Level> codes, Level* picked) const;
  void pick(std::span<const double> values, double* picked) const;

 private:
  std::span<const Row> rows_;
  std::vector<Block> blocks_;
  /// By position, where the row is in its window.
  std::vector<std::uint16_t> offsets_;
  /// The rows beyond these are picked one by one.
  std::size_t shuffled_rows_;
};

}  // namespace dagboot
