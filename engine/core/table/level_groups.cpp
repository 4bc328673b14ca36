#include "table/level_groups.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace dagboot {

std::vector<std::size_t> level_counts(const Column& column) {
  std::vector<std::size_t> counts(column.level_count());
  for (const Level code : column.codes()) {
    if (code != gap_level) ++counts[code];
  }
  return counts;
}

LevelGroups::LevelGroups(std::span<const std::size_t> counts, std::size_t least_rows,
                         std::size_t most)
    : of_level(counts.size()) {
  std::vector<Level> by_size(counts.size());
  std::iota(by_size.begin(), by_size.end(), 0);
  std::ranges::stable_sort(by_size, std::greater(), [&](Level level) { return counts[level]; });
  for (; count < std::min(most, counts.size()) && counts[by_size[count]] >= least_rows; ++count) {
    of_level[by_size[count]] = static_cast<Level>(count);
  }
  const std::span<const Level> rare = std::span(by_size).subspan(count);
  std::size_t rare_rows = 0;
  for (const Level level : rare) rare_rows += counts[level];
  if (rare_rows == 0 || (rare_rows < 2 * least_rows && count > 1)) return;
  for (const Level level : rare) of_level[level] = static_cast<Level>(count);
  ++count;
}

}  // namespace dagboot
