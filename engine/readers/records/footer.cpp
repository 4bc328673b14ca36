#include "records/footer.hpp"

#include <algorithm>
#include <array>

#include "cells/number.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool is_total_label(std::string_view cell) {
  constexpr std::array<std::string_view, 4> labels = {"total", "totals", "sum", "grand total"};
  cell = trim_spaces(cell);
  if (cell.ends_with(':')) cell.remove_suffix(1);
  const auto is_cell = [&](std::string_view label) {
    return label.size() == cell.size() && label == fold_case(cell);
  };
  return std::ranges::any_of(labels, is_cell);
}

}  // namespace

bool FooterFilter::next(const Source& source, Record& record) {
  constexpr std::size_t longest_guessed_footer = 20;
  while (released_ == 0) {
    if (!source(record)) return false;
    const bool suspect = given_ ? given_ > 0U : may_be_footer(record);
    previous_line_ = record.line;
    if (!suspect && held_.empty()) return true;
    held_.emplace_back(record);
    if (!suspect) released_ = held_.size();
    if (suspect && held_.size() > given_.value_or(longest_guessed_footer)) released_ = 1;
  }
  --released_;
  current_ = std::move(held_.front());
  held_.pop_front();
  totals_are_rows_ = totals_are_rows_ || is_total_label(current_->fields[0]);
  current_->lend_to(record);
  return true;
}

bool FooterFilter::may_be_footer(const Record& record) const {
  const auto is_number = [](std::string_view cell) {
    return parse_number(trim_spaces(cell)).has_value();
  };
  if (is_total_label(record.fields[0])) {
    return !totals_are_rows_ && held_.empty() && std::ranges::any_of(record.fields, is_number);
  }
  const bool set_apart = !held_.empty() || (previous_line_ > 0 && record.line > previous_line_ + 1);
  return set_apart && columns_ > 1 && StoredRecord(record).extent() == 1 &&
         !is_number(record.fields[0]);
}

const StoredRecord* FooterFilter::guessed() const {
  return given_ || held_.empty() ? nullptr : &held_.front();
}

}  // namespace dagboot
