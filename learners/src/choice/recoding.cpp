#include "choice/recoding.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>
#include <utility>

#include "table/level_groups.hpp"
#include "table/series.hpp"

namespace dagboot {

std::vector<double> sorted_values(const Column& column) {
  std::vector<double> sorted;
  std::ranges::copy_if(column.values(), std::back_inserter(sorted),
                       [](double value) { return !std::isnan(value); });
  std::ranges::sort(sorted);
  return sorted;
}

Recoding Recoding::of_levels(const Column& column, std::size_t least_rows, std::size_t most) {
  LevelGroups groups(level_counts(column), least_rows, most);
  Recoding recoding;
  recoding.levels_ = groups.count;
  recoding.of_level_ = std::move(groups.of_level);
  return recoding;
}

Recoding Recoding::of_quantiles(std::span<const double> sorted, std::size_t levels) {
  Recoding recoding;
  for (std::size_t left = levels; left > 1 && sorted.size() > 1; --left) {
    // The ties around the quantile go to the nearer side, and the rest is shared out afresh.
    const auto quantile = sorted.begin() + std::max<std::ptrdiff_t>(1, sorted.size() / left);
    const auto [low, high] = std::equal_range(sorted.begin(), sorted.end(), *quantile);
    const bool goes_up =
        low != sorted.begin() && (high == sorted.end() || quantile - low < high - quantile);
    sorted = {goes_up ? low : high, sorted.end()};
    if (!sorted.empty()) recoding.cuts_.push_back(sorted.front());
  }
  recoding.levels_ = recoding.cuts_.size() + 1;
  return recoding;
}

Recoding Recoding::of_distinct_values(std::span<const double> sorted) {
  Recoding recoding;
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    if (sorted[i] != sorted[i - 1]) recoding.cuts_.push_back(sorted[i]);
  }
  recoding.levels_ = recoding.cuts_.size() + 1;
  return recoding;
}

Column Recoding::operator()(const Column& column) const {
  std::vector<Level> codes(column.size());
  std::ranges::transform(column.codes(), codes.begin(),
                         [&](Level code) { return code == gap_level ? code : of_level_.at(code); });
  std::ranges::transform(column.values(), codes.begin(), [&](double value) {
    if (std::isnan(value)) return gap_level;
    return static_cast<Level>(std::ranges::upper_bound(cuts_, value) - cuts_.begin());
  });
  const Variable& variable = column.variable();
  const Column recoded =
      numbered_category(std::string(series_name(variable)), levels_, std::move(codes));
  return variable.lag > 0 ? recoded.as_lagged(variable.lag) : recoded;
}

Column numbered_category(const std::string& name, std::size_t levels, std::vector<Level> codes) {
  std::vector<std::string> names(levels);
  for (std::size_t level = 0; level < levels; ++level) names[level] = std::to_string(level);
  return Column::categorical(name, std::move(names), std::move(codes));
}

}  // namespace dagboot
