#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// An indicator of fewer rows would fit those rows and nothing else.
inline constexpr std::size_t fewest_rows_of_an_indicator = 5;

/// The rows that have each level of a categorical column.
std::vector<std::size_t> level_counts(const Column& column);

/// A variable's levels with the rare ones joined, since each costs parameters and tells nothing.
struct LevelGroups {
  /// Up to `most` levels with at least `least_rows` rows stay alone. The rest form one group if
  /// they have twice those rows together, and otherwise join the most frequent level, unless that
  /// would leave one group.
  LevelGroups(std::span<const std::size_t> counts, std::size_t least_rows, std::size_t most);

  /// Group 0 has the most frequent level.
  std::vector<Level> of_level;
  std::size_t count = 1;
};

}  // namespace dagboot
