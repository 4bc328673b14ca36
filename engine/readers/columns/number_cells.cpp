#include "columns/number_cells.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace dagboot {

void NumberCells::add_number(const Number& number, const CellPlace& cell, bool is_amount) {
  marks_[static_cast<std::size_t>(number.mark)].add(cell);
  if (is_amount) {
    amounts_.add(cell, number.value);
    amount_rows_.resize(values_.size());
    amount_rows_.push_back(true);
  }
  if (!is_amount && number.value != 0) has_plain_values_ = true;
  if (number.mark == NumberMark::doubtful_point || number.mark == NumberMark::doubtful_comma) {
    auto& rows = number.mark == NumberMark::doubtful_point ? doubtful_points_ : doubtful_commas_;
    rows.resize(values_.size());
    rows.push_back(true);
  }
  if (number.mark == NumberMark::none && number.value != 0) has_bare_numbers_ = true;
  values_.push_back(number.value);
}

void NumberCells::add_word(const CellPlace& cell) {
  words_.add(cell);
  if (distinct_words_.size() < many_words &&
      std::ranges::find(distinct_words_, cell.content) == distinct_words_.end()) {
    distinct_words_.emplace_back(cell.content);
  }
  add_gap();
}

void NumberCells::add_gap() { values_.push_back(std::numeric_limits<double>::quiet_NaN()); }

void NumberCells::forget_amounts() {
  for (std::size_t row = 0; row < amount_rows_.size(); ++row) {
    if (amount_rows_[row]) values_[row] = std::numeric_limits<double>::quiet_NaN();
  }
  amounts_ = {};
}

std::size_t NumberCells::number_count() const {
  std::size_t count = 0;
  for (const Sightings& sightings : marks_) count += sightings.count;
  return count;
}

std::vector<double> NumberCells::take_values(char decimal) {
  const std::vector<bool>& grouped = decimal == '.' ? doubtful_commas_ : doubtful_points_;
  for (std::size_t row = 0; row < grouped.size(); ++row) {
    if (!grouped[row]) continue;
    // Whole but for rounding, unless it was converted from another unit.
    const double value = values_[row] * 1000;
    values_[row] = std::abs(value - std::round(value)) < 1e-6 ? std::round(value) : value;
  }
  return std::move(values_);
}

}  // namespace dagboot
