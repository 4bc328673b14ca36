#include "effects/effect_block.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "table/level_groups.hpp"

namespace dagboot {

EffectBlock::EffectBlock(const Column& column, std::span<const Level> order,
                         const NormalScores& normal_scores) {
  if (!column.is_categorical()) {
    scores_ = normal_scores.of_values(column.values());
    return;
  }
  column_ = column;
  const std::vector<std::size_t> counts = level_counts(column);
  if (!order.empty()) {
    scores_ = normal_scores.of_levels(counts, order);
    return;
  }
  // An effect's cost grows with the square of this.
  constexpr std::size_t most_levels_apart = 31;
  const LevelGroups groups(counts, 0, most_levels_apart);
  width_ = std::max<std::ptrdiff_t>(1, groups.count - 1);
  for (const Level group : groups.of_level) indicators_.push_back(group - 1);
}

void EffectBlock::write(std::span<const Row> rows, double* cells, std::size_t stride) const {
  const auto gather = [&](const auto& cell_of) {
    std::ranges::transform(rows, cells, cell_of);
    cells += stride;
  };
  const std::span<const Level> codes = column_ ? column_->codes() : std::span<const Level>();
  // A comparison that is turned into a number would compile to a branch.
  static constexpr std::array no_or_yes{0.0, 1.0};
  if (has_order() && codes.empty()) return gather([&](Row row) { return scores_[row]; });
  if (has_order()) return gather([&](Row row) { return scores_[codes[row]]; });
  for (std::ptrdiff_t column = 0; column < width_; ++column) {
    if (columns_.empty()) {
      gather([&](Row row) { return no_or_yes[indicators_[codes[row]] == column ? 1 : 0]; });
    } else {
      gather([&](Row row) { return columns_[column][row]; });
    }
  }
}

Column numbers_as_levels(const Column& column) {
  std::map<double, Level> level_of;
  std::vector<std::string> levels;
  std::vector<Level> codes;
  codes.reserve(column.size());
  for (const double value : column.values()) {
    // A filled gap need not be whole.
    const auto [entry, is_new] = level_of.try_emplace(std::round(value), levels.size());
    if (is_new) levels.push_back(std::to_string(levels.size()));
    codes.push_back(entry->second);
  }
  return Column::categorical(column.name(), std::move(levels), std::move(codes));
}

}  // namespace dagboot
