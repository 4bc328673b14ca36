#include "time/cycles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <set>
#include <tuple>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "table/series.hpp"
#include "time/histories.hpp"

namespace dagboot {
namespace {

// A prime, so that evenly spaced rows do not all fall on one hour.
constexpr std::size_t most_cycle_rows = 19'997;
// Six harmonics follow two rush hours, and all days of a week.
constexpr std::size_t most_harmonics = 6;
// One rise and fall is a trend. Files of two years often lack a few days.
constexpr double fewest_turns = 1.9;
// A random walk fits a slow wave somewhat better than the χ² law says.
constexpr double cycle_sigmas = 5;

struct Period {
  std::string words;
  /// In the units of the clock.
  double length;
};

struct Clock {
  Numbers times;
  double step = 1;
  std::vector<Period> periods = {};
};

double usual_step(const Numbers& times) {
  Numbers waits;
  for (std::size_t row = 1; row < times.size(); ++row) {
    if (times[row] > times[row - 1]) waits.push_back(times[row] - times[row - 1]);
  }
  if (waits.empty()) return 0;
  const auto middle = waits.begin() + std::ssize(waits) / 2;
  std::ranges::nth_element(waits, middle);
  return *middle;
}

Clock clock_of(const Dataset& data) {
  const std::size_t rows = data.table.row_count();
  const auto is_known = [](double time) { return std::isfinite(time); };
  if (data.seconds.size() == rows && std::ranges::all_of(data.seconds, is_known)) {
    constexpr double day = 86'400;
    Clock clock{data.seconds, usual_step(data.seconds)};
    for (const auto& [word, length] :
         {std::pair("daily", day), {"weekly", 7 * day}, {"yearly", 365.25 * day}}) {
      if (clock.step > 0)
        clock.periods.push_back(
            {fmt::format("a {} cycle of {:.0f} steps", word, length / clock.step), length});
    }
    if (clock.step > 0) return clock;
  }
  // Each subject starts at its own step 0. A skipped step is taken to be one.
  Clock clock{Numbers(rows)};
  for (std::size_t row = 1; row < rows; ++row) {
    if (!data.clusters.empty() && data.clusters[row] != data.clusters[row - 1]) continue;
    clock.times[row] = clock.times[row - 1] +
                       (data.steps.size() == rows ? data.steps[row] - data.steps[row - 1] : 1);
  }
  // Days of a week, hours and half hours of a day, months, weeks and days of a year. A cycle has
  // those that divide it among its harmonics, so the longer comes later.
  for (const double length : {7.0, 12.0, 24.0, 48.0, 52.18, 168.0, 365.25})
    clock.periods.push_back({fmt::format("a cycle of {:.0f} steps", length), length});
  return clock;
}

double wave_at(double time, double length, std::size_t wave) {
  const std::size_t harmonic = wave / 2 + 1;
  const double angle =
      2 * std::numbers::pi * static_cast<double>(harmonic) * std::fmod(time, length) / length;
  return wave % 2 == 0 ? std::cos(angle) : std::sin(angle);
}

class CycleSearch {
 public:
  explicit CycleSearch(const Dataset& data)
      : clock_(clock_of(data)),
        rows_(spaced_rows(data.table.row_count(), most_cycle_rows)),
        histories_(histories_of(data.table, rows_)) {}

  Cycles result() && {
    const auto [first, last] = std::ranges::minmax(clock_.times);
    for (const Period& period : clock_.periods) {
      if (last - first >= fewest_turns * period.length) consider(period);
    }
    return {Table(std::move(columns_)),
            fmt::to_string(fmt::join(found_, " and ")),
            {series_.begin(), series_.end()}};
  }

 private:
  // Takes as many harmonics as any series clearly follows.
  void consider(const Period& period) {
    constexpr std::size_t rows_per_harmonic = 20;
    const std::size_t harmonics =
        std::min({most_harmonics, rows_.size() / rows_per_harmonic,
                  static_cast<std::size_t>(std::round(period.length / clock_.step) / 2)});
    const std::size_t known = waves_.size();
    for (std::size_t wave = 0; wave < 2 * harmonics; ++wave) {
      Numbers& numbers = waves_.emplace_back();
      for (const Row row : rows_)
        numbers.push_back(wave_at(clock_.times[row], period.length, wave));
      standardise(numbers);
    }
    std::size_t needed = 0;
    for (const History& history : histories_) {
      const std::size_t own = harmonics_of(history, known, harmonics);
      if (own > 0) series_.insert(history.name);
      needed = std::max(needed, own);
    }
    // One more, since what is too faint to be clear in one series can still join two.
    if (needed > 0) needed = std::min(harmonics, needed + 1);
    waves_.resize(known + 2 * needed);
    if (needed > 0) found_.push_back(period.words);
    for (std::size_t wave = 0; wave < 2 * needed; ++wave) {
      Numbers numbers;
      for (const double time : clock_.times) numbers.push_back(wave_at(time, period.length, wave));
      columns_.push_back(Column::continuous(std::to_string(columns_.size()), std::move(numbers)));
    }
  }

  std::size_t harmonics_of(const History& history, std::size_t known, std::size_t harmonics) const {
    std::vector<const Numbers*> further;
    further.reserve(waves_.size());
    for (const Numbers& wave : waves_) further.push_back(&wave);
    HistoryFit fit(history, further);
    fit.add(known);
    double gained = 0;
    double best = 0;
    std::size_t chosen = 0;
    for (std::size_t harmonic = 1; harmonic <= harmonics; ++harmonic) {
      gained += fit.add(2);
      const double net = gained - std::pow(cycle_sigmas - 1 + std::sqrt(2.0 * harmonic), 2);
      if (net > best) std::tie(best, chosen) = std::pair(net, harmonic);
    }
    return chosen;
  }

  Clock clock_;
  std::vector<Row> rows_;
  std::vector<History> histories_;
  /// In `rows_`, and the same in all rows.
  std::vector<Numbers> waves_;
  std::vector<Column> columns_;
  std::vector<std::string> found_;
  std::set<std::string> series_;
};

}  // namespace

Cycles find_cycles(const Dataset& data) {
  return longest_lag(data.table) == 0 ? Cycles{} : CycleSearch(data).result();
}

}  // namespace dagboot
