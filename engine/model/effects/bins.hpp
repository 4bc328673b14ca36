#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

using Bin = std::uint8_t;
inline constexpr Bin gap_bin = 0xFF;

/// The steps of a plot's axis. They are coarse and open at both ends, so that they show no one's
/// value.
struct Bins {
  /// Of a continuous column: round numbers, ascending. A value at a cut is in the bin below it.
  std::vector<double> cuts = {};
  /// Of a categorical one: the level of each bin, or `gap_level` for a last one with the rare
  /// levels.
  std::vector<Level> levels = {};

  std::size_t count() const { return levels.empty() ? cuts.size() + 1 : levels.size(); }
  std::vector<Bin> of_rows(const Column& column) const;
};

Bins choose_bins(const Column& column);

}  // namespace dagboot
