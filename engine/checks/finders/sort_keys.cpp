#include "finders/sort_keys.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dagboot {
namespace {

// In shorter blocks of ties, a column is often sorted by accident.
constexpr double fewest_rows_per_block = 1.5;
// The mean of a shorter block would take a series' own course with it.
constexpr double fewest_rows_per_long_block = 8;
// A file may have been mended or added to after it was sorted. A series goes back as often as on.
constexpr std::size_t most_steps_back = 2;
constexpr std::size_t least_steps_per_step_back = 5;

// Whether, within each block, the column only rises, only falls, or has each level in one run.
bool is_sorted_within(const CheckedColumn& column, const std::vector<Row>& rows,
                      const std::vector<bool>& starts_block) {
  std::size_t rises = 0;
  std::size_t falls = 0;
  bool returns = !column.column.is_categorical();
  std::vector<std::size_t> last_block(column.distinct());
  std::uint32_t before = CheckedColumn::gap;
  for (std::size_t place = 0, block = 0; place < rows.size(); ++place) {
    if (returns && std::min(rises, falls) > most_steps_back) return false;
    if (starts_block[place]) {
      ++block;
      before = CheckedColumn::gap;
    }
    const std::uint32_t code = column.codes[rows[place]];
    if (code == CheckedColumn::gap || code == before) continue;
    if (before != CheckedColumn::gap) ++(code > before ? rises : falls);
    returns = returns || last_block[code] == block;
    last_block[code] = block;
    before = code;
  }
  const std::size_t back = std::min(rises, falls);
  return !returns || (back <= most_steps_back && least_steps_per_step_back * back <= rises + falls);
}

double rows_per_block(const std::vector<bool>& starts_block) {
  return static_cast<double>(starts_block.size()) /
         static_cast<double>(std::count(starts_block.begin(), starts_block.end(), true));
}

}  // namespace

SortKeys::SortKeys(const Excerpt& data, const std::vector<Row>& rows) : rows_(rows) {
  std::vector<bool> starts_block(rows.size());
  starts_block[0] = true;
  starts_long_block_ = starts_block;
  for (bool found = true; found && rows_per_block(starts_block) >= fewest_rows_per_block;) {
    found = false;
    std::vector<bool> finer = starts_block;
    for (const CheckedColumn& column : data.columns) {
      if (std::ranges::count(keys_, &column) > 0 || column.distinct() < 2 ||
          !is_sorted_within(column, rows, starts_block)) {
        continue;
      }
      found = true;
      keys_.push_back(&column);
      for (std::size_t place = 1; place < rows.size(); ++place) {
        if (column.codes[rows[place]] != column.codes[rows[place - 1]]) finer[place] = true;
      }
    }
    starts_block = std::move(finer);
    if (rows_per_block(starts_block) >= fewest_rows_per_long_block)
      starts_long_block_ = starts_block;
  }
  for (const CheckedColumn* key : keys_) {
    if (!key->is_scale()) continue;
    std::vector<double> trend = rest_of(key->scores);
    if (product_of(trend, trend) > 1e-9) trends_.push_back(std::move(trend));
  }
}

std::vector<double> SortKeys::rest_of(const std::vector<double>& scores) const {
  std::vector<double> rest;
  rest.reserve(rows_.size());
  for (const Row row : rows_) rest.push_back(scores[row]);
  for (std::size_t first = 0, end = 1; end <= rest.size(); ++end) {
    if (end < rest.size() && !starts_long_block_[end]) continue;
    const double mean =
        std::accumulate(rest.begin() + first, rest.begin() + end, 0.0) / (end - first);
    for (; first < end; ++first) rest[first] -= mean;
  }
  for (const std::vector<double>& trend : trends_) {
    const double slope = product_of(rest, trend) / product_of(trend, trend);
    for (std::size_t place = 0; place < rest.size(); ++place) rest[place] -= slope * trend[place];
  }
  return rest;
}

CheckedColumn SortKeys::unexplained(CheckedColumn column) const {
  if (!column.is_scale()) return column;
  const std::vector<double> rest = rest_of(column.scores);
  const double spread = std::sqrt(product_of(rest, rest) / static_cast<double>(rest.size()));
  for (std::size_t place = 0; place < rest.size(); ++place)
    column.scores[rows_[place]] = spread > 1e-6 ? rest[place] / spread : 0;
  return column;
}

}  // namespace dagboot
