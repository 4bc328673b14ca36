#include "reading/columns/periods.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "reading/columns/moments.hpp"

namespace dagboot {
namespace {

constexpr std::size_t most_periods = 240;

bool is_unknown(double moment) { return std::isnan(moment); }

// With the day or the month first, whichever reads more of them.
std::vector<double> moments_of_dates(const std::vector<std::string>& dates) {
  const auto read = [&](DateOrder order) {
    std::vector<double> moments(dates.size());
    std::ranges::transform(dates, moments.begin(), [&](const std::string& date) {
      return parse_moment(date, order).value_or(std::numeric_limits<double>::quiet_NaN());
    });
    return moments;
  };
  std::vector<double> by_day = read(DateOrder::day_first);
  const auto unread = std::ranges::count_if(by_day, is_unknown);
  if (unread == 0) return by_day;
  std::vector<double> by_month = read(DateOrder::month_first);
  return std::ranges::count_if(by_month, is_unknown) < unread ? by_month : by_day;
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

std::vector<Level> periods_of(std::vector<double> moments) {
  DraftColumn column{.name = {}, .values = std::move(moments)};
  column.code_values(period_ends(column.values));
  return std::move(column.codes);
}

}  // namespace

void leave_out_time(DraftColumn& column, std::string_view reason, std::string_view remedy) {
  std::vector<Level> periods;
  if (column.is_categorical()) {
    const std::vector<Level> by_level = periods_of(moments_of_dates(column.levels));
    periods = std::move(column.codes);
    for (Level& code : periods) code = code == gap_level ? gap_level : by_level[code];
  } else {
    periods = periods_of(std::move(column.values));
  }
  column.leave_out(reason, remedy);
  column.codes = std::move(periods);
  for (std::size_t period = 0; period < most_periods; ++period)
    column.levels.push_back(std::to_string(period));
  column.order_as_stored();
  column.holds_periods = true;
}

}  // namespace dagboot
