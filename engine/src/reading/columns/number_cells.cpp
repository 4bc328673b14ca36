#include "reading/columns/number_cells.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace dagboot {

void NumberCells::add_number(const Number& number, std::string_view content, std::size_t line) {
  marks_[static_cast<std::size_t>(number.mark)].add(content, line);
  if (number.mark == NumberMark::doubtful_point || number.mark == NumberMark::doubtful_comma) {
    auto& rows = number.mark == NumberMark::doubtful_point ? doubtful_points_ : doubtful_commas_;
    rows.resize(values_.size());
    rows.push_back(true);
  }
  if (number.mark == NumberMark::none && number.value != 0) has_bare_numbers_ = true;
  values_.push_back(number.value);
}

void NumberCells::add_word(std::string_view content, std::size_t line) {
  words_.add(content, line);
  if (distinct_words_.size() < many_words &&
      std::ranges::find(distinct_words_, content) == distinct_words_.end()) {
    distinct_words_.emplace_back(content);
  }
  add_gap();
}

void NumberCells::add_gap() { values_.push_back(std::numeric_limits<double>::quiet_NaN()); }

std::size_t NumberCells::number_count() const {
  std::size_t count = 0;
  for (const Sightings& sightings : marks_) count += sightings.count;
  return count;
}

std::vector<double> NumberCells::take_values(char decimal) {
  const std::vector<bool>& grouped = decimal == '.' ? doubtful_commas_ : doubtful_points_;
  for (std::size_t row = 0; row < grouped.size(); ++row) {
    if (grouped[row]) values_[row] = std::round(values_[row] * 1000);
  }
  return std::move(values_);
}

}  // namespace dagboot
