#include "formulas/number_column.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "cells/number.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Enough to see one of fifty parts in a sum. What is found there is tried on all rows.
constexpr std::size_t rows_of_the_sample = 384;
// They are the fullest of this many times as many.
constexpr std::size_t rows_per_sampled = 4;
// Gaps drown a small part of a formula, so this many rows without any are the better sample.
constexpr std::size_t fewest_complete_rows = 200;
// So many values all end in 0 by chance once in 10^48.
constexpr std::size_t values_for_digits = 48;
// With fewer digits, a small value has too few for the rule to say anything.
constexpr int fewest_significant_digits = 3;
// Packages store floats, which are written with up to nine digits. A few operations on them add up
// to about four times their last bit.
constexpr int most_digits_of_a_float = 9;
constexpr double float_error = 2.5e-7;
constexpr double double_error = 1e-14;
// A rating with fewer values could be the rounding of nearly anything.
constexpr std::size_t fewest_rounded_values = 5;

std::vector<double> numbers_of_levels(const std::vector<std::string>& levels) {
  std::vector<double> numbers;
  for (const std::string& level : levels) {
    const std::optional<Number> number = parse_number(level);
    if (!number) return levels.size() == 2 ? std::vector<double>{0, 1} : std::vector<double>();
    numbers.push_back(number->value);
  }
  return numbers;
}

std::vector<Row> fullest_rows(const Draft& draft) {
  std::vector<Row> rows = spread_rows(draft.rows, rows_per_sampled * rows_of_the_sample);
  // Among rows that are as full, every fourth comes first, so that they stay spread.
  std::vector<std::pair<std::size_t, Row>> ranked;
  ranked.reserve(rows.size());
  for (const Row row : rows) ranked.emplace_back(ranked.size() % rows_per_sampled, row);
  for (const DraftColumn& column : draft.columns) {
    if (!column.is_kept()) continue;
    for (auto& [rank, row] : ranked) rank += column.is_gap(row) ? rows_per_sampled : 0;
  }
  std::ranges::sort(ranked);
  const std::size_t complete = std::ranges::count_if(
      ranked, [](const auto& entry) { return entry.first < rows_per_sampled; });
  rows.resize(
      std::min(rows_of_the_sample, complete >= fewest_complete_rows ? complete : rows.size()));
  for (std::size_t place = 0; place < rows.size(); ++place) rows[place] = ranked[place].second;
  std::ranges::sort(rows);
  return rows;
}

}  // namespace

NumberColumn::NumberColumn(const DraftColumn& column, std::size_t place,
                           std::span<const Row> sample)
    : source(&column), position(place), by_level_(numbers_of_levels(column.levels)) {
  if (column.is_categorical() && by_level_.empty()) return;
  std::vector<double> values;
  for (const Row row : sample) {
    if (!std::isnan(at(row))) values.push_back(at(row));
  }
  if (values.empty()) return;
  find_digits(values);
  describe(std::move(values));
}

bool NumberColumn::has_numerals() const {
  return by_level_.empty() || parse_number(source->levels[0]);
}

double NumberColumn::at(std::size_t row) const {
  if (by_level_.empty()) return source->values[row];
  const Level code = source->codes[row];
  return code == gap_level ? std::numeric_limits<double>::quiet_NaN() : by_level_[code];
}

double NumberColumn::rounding_of(double value) const {
  const double size = std::abs(value);
  if (distinct < fewest_rounded_values) return relative_error_ * size;
  const bool may_be_cut = digits_ >= fewest_significant_digits && size >= full_from_;
  const double by_digits =
      may_be_cut ? std::pow(10, std::floor(std::log10(size)) + 1 - digits_) / 2 : 0;
  return std::max(half_step_, by_digits) + relative_error_ * size;
}

void NumberColumn::describe(std::vector<double> values) {
  std::ranges::sort(values);
  low = values.front();
  high = values.back();
  median = values[values.size() / 2];
  const auto count = static_cast<double>(values.size());
  double mean = 0;
  for (const double value : values) mean += (value - median) / count;
  double squares = 0;
  for (std::size_t place = 0, first = 0; place < values.size(); ++place) {
    if (values[place] != values[first]) first = place;
    distinct += first == place ? 1 : 0;
    ties += 2 * static_cast<double>(place - first) / (count * count);
    squares += (values[place] - median - mean) * (values[place] - median - mean);
  }
  if (std::isnormal(squares)) spread = std::sqrt(squares / count);
}

void NumberColumn::find_digits(std::span<const double> values) {
  int last_place = std::numeric_limits<int>::max();
  bool are_floats = true;
  std::size_t seen = 0;
  for (const double value : values) {
    if (value == 0) continue;
    std::array<char, 32> text{};
    char* const end =
        std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr;
    char* const mark = std::find(text.begin(), end, 'e');
    int exponent = 0;
    std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, exponent);
    const auto digits = static_cast<int>(std::count_if(text.begin(), mark, is_ascii_digit));
    digits_ = std::max(digits_, digits);
    last_place = std::min(last_place, exponent + 1 - digits);
    are_floats = are_floats && std::abs(value) < std::numeric_limits<float>::max() &&
                 static_cast<float>(value) == value;
    if (++seen == values_for_digits) break;
  }
  half_step_ = seen > 0 ? std::pow(10, last_place) / 2 : 0;
  full_from_ = seen > 0 ? std::pow(10, last_place + digits_) : 1;
  relative_error_ = are_floats || digits_ <= most_digits_of_a_float ? float_error : double_error;
}

NumberTable::NumberTable(const Draft& draft) : rows(draft.rows), sample(fullest_rows(draft)) {
  for (std::size_t position = 0; position < draft.columns.size(); ++position) {
    if (!draft.columns[position].is_kept()) continue;
    NumberColumn column(draft.columns[position], position, sample);
    if (column.is_usable()) columns.push_back(std::move(column));
  }
}

std::vector<Row> spread_rows(std::size_t rows, std::size_t most) {
  std::vector<Row> picked(std::min(rows, most));
  const std::size_t stride = rows / std::max<std::size_t>(picked.size(), 1);
  for (std::size_t place = 0; place < picked.size(); ++place) {
    // An uneven offset, or a file with a period would show one phase of it.
    const std::size_t offset = (place * 2654435761U >> 16U) % stride;
    picked[place] = place * rows / picked.size() + offset;
  }
  return picked;
}

}  // namespace dagboot
