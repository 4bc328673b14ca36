#include "columns/periods.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <utility>

#include "columns/moments.hpp"

namespace dagboot {
namespace {

// Enough for the months of twenty years.
constexpr std::size_t most_periods = 240;
constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

bool is_unknown(double moment) { return std::isnan(moment); }

// The lower the better: first the dates that a reading fails on, and then how often time would run
// backwards from one row to the next.
std::pair<std::size_t, std::size_t> faults_of(const std::vector<double>& moments) {
  std::size_t falls = 0;
  for (std::size_t row = 1; row < moments.size(); ++row)
    falls += moments[row] < moments[row - 1] ? 1 : 0;
  return {std::ranges::count_if(moments, is_unknown), falls};
}

// With the day or the month first, whichever has fewer faults.
std::vector<double> moments_of_dates(const DraftColumn& column) {
  const auto read = [&](DateOrder order) {
    std::vector<double> by_level(column.levels.size());
    std::ranges::transform(column.levels, by_level.begin(), [&](const std::string& date) {
      return parse_moment(date, order).value_or(unknown);
    });
    std::vector<double> moments(column.codes.size());
    std::ranges::transform(column.codes, moments.begin(), [&](Level code) {
      return code == gap_level ? unknown : by_level[code];
    });
    return moments;
  };
  std::vector<double> day_first = read(DateOrder::day_first);
  std::vector<double> month_first = read(DateOrder::month_first);
  return std::move(faults_of(month_first) < faults_of(day_first) ? month_first : day_first);
}

// The last moment of each period but the final one. Periods hold about equally many of the moments.
std::vector<double> period_ends(const std::vector<double>& moments) {
  std::vector<double> sample;
  const std::size_t stride = 1 + moments.size() / (20 * most_periods);
  for (std::size_t place = 0; place < moments.size(); place += stride) {
    if (!is_unknown(moments[place])) sample.push_back(moments[place]);
  }
  std::ranges::sort(sample);
  std::vector<double> ends;
  for (std::size_t period = 1; period < most_periods && !sample.empty(); ++period)
    ends.push_back(sample[period * sample.size() / most_periods]);
  return ends;
}

}  // namespace

void leave_out_time(DraftColumn& column, std::string_view reason, std::string_view remedy) {
  const bool has_dates = column.is_categorical();
  std::vector<double> moments = has_dates ? moments_of_dates(column) : std::move(column.values);
  column.leave_out(reason, remedy);
  column.moments = std::move(moments);
  column.is_timestamp = true;
  column.has_dates = has_dates;
}

Column periods_of(DraftColumn column) {
  column.values = std::move(column.moments);
  column.code_values(period_ends(column.values));
  for (std::size_t period = 0; period < most_periods; ++period)
    column.levels.push_back(std::to_string(period));
  column.order_as_stored();
  return Column::categorical(column.name, std::move(column.levels), std::move(column.codes))
      .with_order(std::move(column.order));
}

}  // namespace dagboot
