#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "finders/finder.hpp"
#include "text/cell_text.hpp"

// In a series, rows differ the more the further apart they are. In a file that is merely sorted,
// neighbours are alike too, but no more than rows a few places apart, except in the sort keys.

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
// How often one column of a clean file may pass the tests by chance. It takes two to fire.
constexpr double odds_against_chance = 50;
// The test of a drift comes on top of that of the neighbours, so it asks for more.
constexpr double drift_margin = 1.2;
// The normal law of the tests needs about this many pairs, and cells besides the commonest.
constexpr double fewest_pairs = 20;
constexpr std::size_t fewest_uncommon_cells = 15;
// In shorter blocks of ties, a column is often sorted by accident.
constexpr double fewest_rows_per_block = 1.5;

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

// Whether, within each block, the column only rises, only falls, or has each level in one run.
bool is_sorted_within(const CheckedColumn& column, const std::vector<Row>& rows,
                      const std::vector<bool>& starts_block) {
  bool rises = false;
  bool falls = false;
  bool returns = !column.column.is_categorical();
  std::vector<std::size_t> last_block(column.distinct());
  std::uint32_t before = CheckedColumn::gap;
  for (std::size_t place = 0, block = 0; place < rows.size() && !(rises && falls && returns);
       ++place) {
    if (starts_block[place]) {
      ++block;
      before = CheckedColumn::gap;
    }
    const std::uint32_t code = column.codes[rows[place]];
    if (code == CheckedColumn::gap || code == before) continue;
    if (before != CheckedColumn::gap) (code > before ? rises : falls) = true;
    returns = returns || last_block[code] == block;
    last_block[code] = block;
    before = code;
  }
  return !(rises && falls && returns);
}

// The first key, the one that breaks its ties, and so on, while the blocks of ties are long enough
// for that to be no accident.
std::vector<bool> find_sort_keys(const Excerpt& data, const std::vector<Row>& rows) {
  std::vector<bool> is_key(data.columns.size());
  std::vector<bool> starts_block(rows.size());
  starts_block[0] = true;
  for (bool found = true; found && fewest_rows_per_block * std::count(starts_block.begin(),
                                                                      starts_block.end(), true) <=
                                       std::ssize(rows);) {
    found = false;
    std::vector<bool> finer = starts_block;
    for (std::size_t node = 0; node < is_key.size(); ++node) {
      const CheckedColumn& column = data.columns[node];
      if (is_key[node] || column.distinct() < 2 || !is_sorted_within(column, rows, starts_block))
        continue;
      is_key[node] = found = true;
      for (std::size_t place = 1; place < rows.size(); ++place) {
        if (column.codes[rows[place]] != column.codes[rows[place - 1]]) finer[place] = true;
      }
    }
    starts_block = std::move(finer);
  }
  return is_key;
}

struct Differences {
  /// The mean, as a share of that between any two rows.
  double relative = 0;
  double pairs = 0;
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

bool follows_itself(const CheckedColumn& column, const std::vector<Row>& rows, bool is_sorted_file,
                    double sigmas) {
  // A few rare cells that happen to be neighbours are no series.
  if (column.distinct() < 2 ||
      column.filled - std::ranges::max(column.sizes) < fewest_uncommon_cells)
    return false;
  const Differences near = differences_at(column, rows, 1);
  if (near.pairs < fewest_pairs) return false;
  const double noise = sigmas / std::sqrt(near.pairs);
  // With nothing that the file is sorted by, a mere trend is a hidden cause too.
  if (!is_sorted_file &&
      (near.relative < 1 - std::max(least_correlation, noise) || drifts(column, rows, sigmas)))
    return true;
  return differences_at(column, rows, far_lag).relative >
         near.relative * (1 + std::max(least_growth, 2 * noise));
}

}  // namespace

std::vector<Finding> find_series(const CheckInput& input) {
  const Excerpt& data = input.excerpt;
  const std::vector<Row> rows = rows_without_repeats(data);
  const std::vector<bool> is_key = find_sort_keys(data, rows);
  const bool is_sorted_file = std::find(is_key.begin(), is_key.end(), true) != is_key.end();
  const double sigmas =
      std::sqrt(2 * std::log(odds_against_chance * static_cast<double>(is_key.size())));
  std::vector<std::string> series;
  std::vector<std::string> keys;
  for (std::size_t node = 0; node < is_key.size(); ++node) {
    const CheckedColumn& column = data.columns[node];
    if (is_key[node]) keys.push_back(column.name());
    if (!is_key[node] && follows_itself(column, rows, is_sorted_file, sigmas))
      series.push_back(column.name());
  }
  // It takes two to make an edge.
  if (series.size() < 2) return {};
  Finding finding{
      series, fmt::format("In {}, each row resembles the one before, so unrelated columns can seem "
                          "closely linked. If the rows are steps in time, use `lags=1`; "
                          "if they come in groups, name those with `cluster`.",
                          excerpt_list(series, 4))};
  // What only ever rises, such as a year, seems linked to every series.
  finding.columns.insert(finding.columns.end(), keys.begin(), keys.end());
  return {finding};
}

}  // namespace dagboot
