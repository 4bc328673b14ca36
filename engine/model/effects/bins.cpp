#include "effects/bins.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

namespace dagboot {
namespace {

constexpr std::size_t most_level_bins = 12;
constexpr std::size_t most_values_sorted = 20'000;

Bins bins_of_levels(const Column& column) {
  std::vector<Level> levels = column.variable().order;
  if (levels.empty()) {
    levels.resize(column.level_count());
    std::iota(levels.begin(), levels.end(), 0);
  }
  if (levels.size() <= most_level_bins) return {.levels = levels};
  std::vector<std::size_t> counts(levels.size());
  for (const Level code : column.codes()) {
    if (code != gap_level) ++counts[code];
  }
  std::vector<Level> common = levels;
  std::ranges::stable_sort(common, std::greater(), [&](Level level) { return counts[level]; });
  common.resize(most_level_bins - 1);
  std::erase_if(levels, [&](Level level) { return std::ranges::count(common, level) == 0; });
  levels.push_back(gap_level);
  return {.levels = levels};
}

// By way of its digits, or 0.3 would be 0.30000000000000004.
double round_multiple(double value, double step) {
  const std::string digits = fmt::format("{:.14g}", step * std::round(value / step) + 0.0);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

// 1, 2 or 5 times a power of ten, near `width`.
double round_step(double width) {
  const double power = std::pow(10, std::floor(std::log10(width)));
  for (const double factor : {1, 2, 5}) {
    if (width <= 1.5 * factor * power) return factor * power;
  }
  return 10 * power;
}

std::vector<double> even_cuts(const std::vector<double>& sorted, std::size_t bins) {
  const std::size_t outside = std::max<std::size_t>(2, sorted.size() / 100);
  const double low = sorted[outside];
  const double range = sorted[sorted.size() - 1 - outside] - low;
  if (!std::isnormal(range / 100)) return {};
  const double step = round_step(range / static_cast<double>(bins));
  const double first = std::ceil(low / step);
  std::vector<double> cuts;
  for (std::size_t place = 0; place < 2 * bins; ++place) {
    const double cut = round_multiple((first + static_cast<double>(place)) * step, step);
    if (cut < low + range) cuts.push_back(cut);
  }
  return cuts;
}

std::vector<double> quantile_cuts(const std::vector<double>& sorted, std::size_t bins) {
  const auto quantile = [&](std::size_t place) {
    return sorted[place * (sorted.size() - 1) / bins];
  };
  std::vector<double> cuts;
  for (std::size_t place = 1; place < bins; ++place) {
    const double room =
        std::min(quantile(place) - quantile(place - 1), quantile(place + 1) - quantile(place));
    // A value that many rows share is no one's own.
    cuts.push_back(std::isnormal(room) ? round_multiple(quantile(place), round_step(room / 2))
                                       : quantile(place));
  }
  return cuts;
}

std::size_t fullest_bin(const std::vector<double>& sorted, const std::vector<double>& cuts) {
  std::ptrdiff_t fullest = 0;
  auto start = sorted.begin();
  for (const double cut : cuts) {
    const auto end = std::upper_bound(start, sorted.end(), cut);
    fullest = std::max(fullest, end - std::exchange(start, end));
  }
  return std::max(fullest, sorted.end() - start);
}

Bins bins_of_values(std::span<const double> values) {
  std::vector<double> sorted;
  for (std::size_t row = 0; row < values.size(); row += 1 + values.size() / most_values_sorted) {
    if (!std::isnan(values[row])) sorted.push_back(values[row]);
  }
  constexpr std::size_t fewest_values = 8;
  if (sorted.size() < fewest_values) return {};
  std::ranges::sort(sorted);
  const auto bins = std::clamp<std::size_t>(
      std::lround(std::sqrt(static_cast<double>(sorted.size()) / 3)), 3, 14);
  // Even steps read best, unless a skewed column then sits in one bin.
  std::vector<double> cuts = even_cuts(sorted, bins);
  if (fullest_bin(sorted, cuts) * bins > std::min<std::size_t>(bins - 1, 4) * sorted.size())
    cuts = quantile_cuts(sorted, bins);
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  return {cuts};
}

}  // namespace

std::vector<Bin> Bins::of_rows(const Column& column) const {
  std::vector<Bin> bins(column.size());
  std::vector<Bin> of_level(column.level_count(), static_cast<Bin>(count() - 1));
  for (std::size_t bin = 0; bin < levels.size(); ++bin) {
    if (levels[bin] != gap_level) of_level[levels[bin]] = static_cast<Bin>(bin);
  }
  std::ranges::transform(column.codes(), bins.begin(),
                         [&](Level code) { return code == gap_level ? gap_bin : of_level[code]; });
  std::ranges::transform(column.values(), bins.begin(), [&](double value) {
    return std::isnan(value) ? gap_bin
                             : static_cast<Bin>(std::ranges::count_if(
                                   cuts, [&](double cut) { return cut < value; }));
  });
  return bins;
}

Bins choose_bins(const Column& column) {
  return column.is_categorical() ? bins_of_levels(column) : bins_of_values(column.values());
}

}  // namespace dagboot
