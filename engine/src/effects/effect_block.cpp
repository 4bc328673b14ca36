#include "effects/effect_block.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <string>
#include <utility>

namespace dagboot {

EffectBlock::EffectBlock(const Column& column, std::span<const Level> order,
                         const NormalScores& normal_scores)
    : codes_(column.codes().begin(), column.codes().end()) {
  if (!column.is_categorical()) {
    scores_ = normal_scores.of_values(column.values());
    return;
  }
  std::vector<std::size_t> counts(column.level_count());
  for (const Level code : codes_) ++counts[code];
  if (!order.empty()) {
    scores_ = normal_scores.of_levels(counts, order);
    return;
  }
  constexpr std::ptrdiff_t most_indicators = 31;
  std::vector<Level> by_count(counts.size());
  std::iota(by_count.begin(), by_count.end(), 0);
  std::ranges::stable_sort(by_count, std::greater(), [&](Level level) { return counts[level]; });
  width_ = std::clamp<std::ptrdiff_t>(std::ssize(counts) - 1, 1, most_indicators);
  indicators_.resize(counts.size());
  for (std::ptrdiff_t rank = 0; rank < std::ssize(counts); ++rank)
    indicators_[by_count[rank]] = std::min(rank, width_) - 1;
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
