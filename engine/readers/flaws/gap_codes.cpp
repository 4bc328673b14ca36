#include "flaws/gap_codes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "columns/levels.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

struct ValueCount {
  double value;
  std::size_t count;
};
using ValueCounts = std::span<const ValueCount>;

/// As many different values as are kept from each end of a column.
constexpr std::size_t values_per_end = 10;

/// The lowest and the highest different values, ascending.
std::vector<ValueCount> extreme_values(const std::vector<double>& values) {
  std::map<double, std::size_t> counts;
  // The values strictly between these two can no longer be at either end.
  double low_edge = 0;
  double high_edge = 0;
  for (const double value : values) {
    if (std::isnan(value) || (value > low_edge && value < high_edge)) continue;
    ++counts[value];
    if (counts.size() <= 2 * values_per_end) continue;
    const auto above = counts.erase(std::next(counts.begin(), values_per_end));
    low_edge = std::prev(above)->first;
    high_edge = above->first;
  }
  std::vector<ValueCount> extremes;
  extremes.reserve(counts.size());
  for (const auto& [value, count] : counts) extremes.push_back({value, count});
  return extremes;
}

/// Empty unless every level is a number.
std::vector<ValueCount> numeral_values(const DraftColumn& column) {
  std::vector<ValueCount> values;
  for (const std::string& level : column.levels) {
    const std::optional<Number> number = parse_number(level);
    if (!number) return {};
    values.push_back({number->value, 0});
  }
  for (const Level code : column.codes) {
    if (code != gap_level) ++values[code].count;
  }
  std::erase_if(values, [](const ValueCount& entry) { return entry.count == 0; });
  std::ranges::sort(values, {}, &ValueCount::value);
  return values;
}

/// Such as -1, -9, 9, 77, 98, 999 and -999.9.
bool is_customary_code(double value) {
  if (is_whole(value) && value >= -9 && value <= 9) return value < 0 || value >= 7;
  std::string digits = fmt::format("{}", std::abs(value));
  std::erase(digits, '.');
  if (std::abs(value) < 9 || digits[0] < '6') return false;
  const bool repeats = digits.find_first_not_of(digits[0]) >= digits.size() - 1;
  return repeats && (digits.back() == digits[0] || (digits[0] == '9' && digits.back() >= '5'));
}

/// Whether `codes`, which all lie on one side of `rest`, are too far from it to be measurements.
bool lie_apart(ValueCounts codes, ValueCounts rest, std::size_t rows) {
  if (codes.empty()) return true;
  const bool below = codes[0].value < rest[0].value;
  const ValueCount& code = below ? codes.back() : codes.front();
  const ValueCount& nearest = below ? rest.front() : rest.back();
  const double distance = std::abs(code.value - nearest.value);
  const double range = rest.back().value - rest.front().value;
  const bool many_values = rest.size() > most_codes;
  std::size_t cells = 0;
  for (const ValueCount& entry : codes) cells += entry.count;
  const auto is_customary = [](const ValueCount& entry) { return is_customary_code(entry.value); };
  if (codes.size() == 1 && code.value == 0) {
    // The zeros of an amount are many, or have small amounts beside them. A pressure has neither.
    return below && many_values && cells >= 3 && 3 * cells < rows && distance > range / 5;
  }
  if (!std::ranges::all_of(codes, is_customary)) {
    return codes.size() == 1 && cells >= 3 && many_values && distance > 3 * range;
  }
  if (cells < 2 || below != (code.value < 0)) return false;
  if (below && nearest.value >= 0) {
    // The tail of a rounded measurement may end at -1 or -2, but thins out on its way there.
    const bool piles_up = cells >= 5 && cells > 3 * nearest.count && many_values && distance >= 1;
    return code.value <= -7 || piles_up || (distance >= 2 && rest.size() >= 3 && cells >= 5);
  }
  if (std::abs(code.value) > 9) return distance >= (many_values ? range / 2 : 2 * range);
  // A single digit marks gaps only beside a scale without holes, unlike doses of 1, 3 and 9.
  const bool is_scale = range + 1 == static_cast<double>(rest.size());
  return is_scale && std::abs((below ? codes.front() : codes.back()).value) == 9 && cells >= 3 &&
         distance >= 3 && nearest.count >= 5;
}

/// The values at the ends of the ascending `values` that stand for gaps.
std::vector<ValueCount> find_gap_codes(ValueCounts values, std::size_t rows) {
  constexpr std::size_t most_per_end = 4;
  for (std::size_t total = 2 * most_per_end; total > 0; --total) {
    if (values.size() < total + 2) continue;
    for (std::size_t low = 0; low <= std::min(total, most_per_end); ++low) {
      const std::size_t high = total - low;
      const ValueCounts rest = values.subspan(low, values.size() - total);
      if (high > most_per_end || !lie_apart(values.first(low), rest, rows) ||
          !lie_apart(values.last(high), rest, rows)) {
        continue;
      }
      std::vector<ValueCount> codes(values.begin(), values.begin() + low);
      codes.insert(codes.end(), values.end() - high, values.end());
      return codes;
    }
  }
  return {};
}

struct CodedColumns {
  std::vector<std::string> names;
  std::size_t cells = 0;
};

}  // namespace

void check_gap_codes(Draft& draft) {
  std::map<std::vector<std::string>, CodedColumns> by_codes;
  for (const DraftColumn* column : draft.kept_columns()) {
    std::vector<std::string> codes;
    std::size_t cells = 0;
    for (const ValueCount& code : find_gap_codes(
             column->is_categorical() ? numeral_values(*column) : extreme_values(column->values),
             draft.rows)) {
      codes.push_back(fmt::format("{}", code.value));
      cells += code.count;
    }
    if (codes.empty()) continue;
    by_codes[codes].names.push_back(column->name);
    by_codes[codes].cells += cells;
  }
  for (const auto& [codes, columns] : by_codes) {
    draft.checks.push_back(
        {"gap_code", columns.names,
         fmt::format("In {}, {} hold {}, far outside the other values, which probably marks a gap "
                     "and draws false edges when read as a value. Make it a gap with `na` {}.",
                     excerpt_list(columns.names), count_of(columns.cells, "cell"),
                     join_texts(codes, " or "),
                     excerpt(join_texts(columns.names, ",") + '=' + join_texts(codes, ","), 400))});
  }
}

}  // namespace dagboot
