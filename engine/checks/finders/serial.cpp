#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "finders/finder.hpp"
#include "finders/sort_keys.hpp"
#include "text/cell_text.hpp"

// In a series, rows differ the more the further apart they are. In a file that is merely sorted,
// neighbours are alike too, but no more than rows a few places apart, except in the sort keys and
// what follows them.

namespace dagboot {
namespace {

// Far enough for a series to have moved on, and near enough to stay within a block of ties.
constexpr std::size_t far_lag = 4;

// Two series with this autocorrelation r have (1 + r²)/(1 − r²) = 1.2 times the variance of their
// correlation. Two that each follow the row number as closely correlate by 0.09.
constexpr double least_correlation = 0.3;
// An autoregression differs 1 + r + r² + r³ times as much at `far_lag` as between neighbours, which
// is 1.4 at that correlation.
constexpr double least_growth = 0.4;
// A column that changes in fewer of its steps comes in groups.
constexpr double least_share_of_changes = 0.15;
// How often one column of a clean file may pass the tests by chance. It takes two to fire.
constexpr double odds_against_chance = 50;
// The test of a drift comes on top of that of the neighbours, so it asks for more.
constexpr double drift_margin = 1.2;
// The normal law of the tests needs about this many pairs, and cells besides the commonest.
constexpr double fewest_pairs = 20;
constexpr std::size_t fewest_uncommon_cells = 15;

// The rows that differ from the one before, since a weighted row is there several times.
std::vector<Row> rows_without_repeats(const Excerpt& data) {
  std::vector<Row> rows{0};
  for (Row row = 1; row < data.rows(); ++row) {
    const auto changes = [&](const CheckedColumn& column) {
      return column.codes[row] != column.codes[row - 1];
    };
    if (std::ranges::any_of(data.columns, changes)) rows.push_back(row);
  }
  return rows;
}

struct Differences {
  /// The mean, as a share of that between any two rows.
  double relative = 0;
  double pairs = 0;
  double changes = 0;
};

Differences differences_at(const CheckedColumn& column, const std::vector<Row>& rows,
                           std::size_t lag) {
  Differences found;
  for (std::size_t place = lag; place < rows.size(); ++place) {
    const Row row = rows[place];
    const Row other = rows[place - lag];
    if (column.codes[row] == CheckedColumn::gap || column.codes[other] == CheckedColumn::gap)
      continue;
    const double step = column.is_scale()
                            ? column.scores[row] - column.scores[other]
                            : static_cast<double>(column.codes[row] != column.codes[other]);
    found.relative += step * step;
    ++found.pairs;
    found.changes += column.codes[row] != column.codes[other] ? 1 : 0;
  }
  double between_any = column.is_scale() ? 2 : 1;
  for (const double size : column.sizes) {
    if (!column.is_scale()) between_any -= std::pow(size / static_cast<double>(column.filled), 2);
  }
  found.relative /= std::max(found.pairs, 1.0) * between_any;
  return found;
}

// Whether the column rises or falls over the file, by more than enough to join two such columns.
bool drifts(const CheckedColumn& column, const std::vector<Row>& rows, double sigmas) {
  if (!column.is_scale()) return false;
  const auto count = static_cast<double>(rows.size());
  double correlation = 0;
  for (std::size_t place = 0; place < rows.size(); ++place) {
    const double position = (static_cast<double>(place) + 0.5) / count - 0.5;
    correlation += column.scores[rows[place]] * position * std::sqrt(12.0) / count;
  }
  return std::abs(correlation) >
         std::max(least_correlation, drift_margin * sigmas / std::sqrt(count));
}

bool moves_on(const CheckedColumn& column, const std::vector<Row>& rows, double noise) {
  return differences_at(column, rows, far_lag).relative >
         differences_at(column, rows, 1).relative * (1 + std::max(least_growth, 2 * noise));
}

// The row before says little of a slow drift under noise, or of groups of rows, so lags would
// silence the check and leave its cause. Groups show as long runs, or as likeness that never fades.
bool is_mended_by_lags(const CheckedColumn& column, const std::vector<Row>& rows) {
  const Differences near = differences_at(column, rows, 1);
  return near.changes >= least_share_of_changes * near.pairs &&
         differences_at(column, rows, far_lag).relative > near.relative * (1 + least_growth / 2);
}

bool follows_itself(const CheckedColumn& column, const std::vector<Row>& rows, const SortKeys& keys,
                    double sigmas) {
  // A few rare cells that happen to be neighbours are no series.
  if (column.distinct() < 2 ||
      column.filled - std::ranges::max(column.sizes) < fewest_uncommon_cells)
    return false;
  const Differences near = differences_at(column, rows, 1);
  if (near.pairs < fewest_pairs) return false;
  const double noise = sigmas / std::sqrt(near.pairs);
  if (!keys.columns().empty()) {
    // Sorting leaves long runs, and then only the changes between them tell.
    const double of_runs = sigmas / std::sqrt(std::clamp(2 * near.changes, 1.0, near.pairs));
    return moves_on(column, rows, of_runs) && moves_on(keys.unexplained(column), rows, of_runs);
  }
  // With nothing that the file is sorted by, a mere trend is a hidden cause too.
  return near.relative < 1 - std::max(least_correlation, noise) || drifts(column, rows, sigmas) ||
         moves_on(column, rows, noise);
}

}  // namespace

std::vector<Finding> find_series(const CheckInput& input) {
  const Excerpt& data = input.excerpt;
  const std::vector<Row> rows = rows_without_repeats(data);
  const SortKeys keys(data, rows);
  const double sigmas =
      std::sqrt(2 * std::log(odds_against_chance * static_cast<double>(data.columns.size())));
  std::vector<std::string> series;
  std::size_t steady = 0;
  for (const CheckedColumn& column : data.columns) {
    if (std::ranges::count(keys.columns(), &column) > 0 ||
        !follows_itself(column, rows, keys, sigmas))
      continue;
    series.push_back(column.name());
    steady += is_mended_by_lags(column, rows) ? 1 : 0;
  }
  // It takes two to make an edge.
  if (series.size() < 2) return {};
  Finding finding{
      series, fmt::format("In {}, each row resembles the one before, so unrelated columns can seem "
                          "closely linked. If the rows are steps in time, use `lags=1`; "
                          "if they come in groups, name those with `cluster`.",
                          excerpt_list(series, 4))};
  if (2 * steady >= series.size()) finding.advice = {{"lags", "1"}};
  // What only ever rises, such as a year, seems linked to every series.
  for (const CheckedColumn* key : keys.columns()) finding.columns.push_back(key->name());
  return {finding};
}

}  // namespace dagboot
