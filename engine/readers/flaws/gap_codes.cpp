#include "flaws/gap_codes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>

#include <fmt/format.h>

#include "cells/gap_words.hpp"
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
    // However wide a column of amounts is, it has no heap below zero.
    const bool is_lone_heap = code.value <= -10 && is_whole(code.value) && nearest.value >= 0 &&
                              cells > 2 * nearest.count;
    return codes.size() == 1 && cells >= 3 && many_values && (distance > 3 * range || is_lone_heap);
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

/// The values at either end that mark gaps in other columns, and stand apart here too: on the other
/// side of zero, or repeated and several times as far from the rest as those are from each other.
std::vector<ValueCount> find_known_codes(ValueCounts values, const std::set<double>& known) {
  constexpr double least_spacings = 3;
  std::vector<ValueCount> codes;
  if (values.size() <= most_codes) return codes;
  const std::size_t last = values.size() - 1;
  for (const bool low : {true, false}) {
    const auto inwards = [&](std::size_t step) { return values[low ? step : last - step]; };
    const ValueCount end = inwards(0);
    const double spacing =
        std::abs(inwards(values_per_end - 1).value - inwards(1).value) / (values_per_end - 2);
    const bool is_apart = end.count > inwards(1).count &&
                          std::abs(end.value - inwards(1).value) > least_spacings * spacing;
    const bool is_alone_below_zero = low && end.value < 0 && inwards(1).value >= 0;
    if (known.contains(end.value) && (is_apart || is_alone_below_zero)) codes.push_back(end);
  }
  return codes;
}

/// The numbers that `na` lists for single columns.
std::set<double> declared_codes(const ReadOptions& options) {
  std::set<double> codes;
  for (const std::string& entry : options.na.value_or(std::vector<std::string>())) {
    if (!names_gaps_of_columns(entry)) continue;
    for (std::size_t mark = entry.rfind('='); mark != entry.npos;) {
      const std::size_t start = mark + 1;
      mark = entry.find(',', start);
      if (const auto number =
              parse_number(trim_spaces(std::string_view(entry).substr(start, mark - start))))
        codes.insert(number->value);
    }
  }
  return codes;
}

/// For each of the columns.
std::vector<std::vector<ValueCount>> gap_codes_of(const std::vector<DraftColumn*>& columns,
                                                  std::size_t rows, std::set<double> known) {
  std::vector<std::vector<ValueCount>> ends;
  std::vector<std::vector<ValueCount>> codes;
  for (const DraftColumn* column : columns) {
    ends.push_back(column->is_categorical() ? numeral_values(*column)
                                            : extreme_values(column->values));
    codes.push_back(find_gap_codes(ends.back(), rows));
    for (const ValueCount& code : codes.back()) known.insert(code.value);
  }
  // A single digit is an ordinary value in most columns.
  std::erase_if(known, [](double code) { return std::abs(code) <= 9; });
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (codes[j].empty()) codes[j] = find_known_codes(ends[j], known);
  }
  return codes;
}

struct CodedColumns {
  std::vector<std::string> names;
  std::size_t cells = 0;
};

}  // namespace

void check_gap_codes(Draft& draft, const ReadOptions& options) {
  const std::vector<DraftColumn*> kept = draft.kept_columns();
  const auto found = gap_codes_of(kept, draft.rows, declared_codes(options));
  std::map<std::vector<std::string>, CodedColumns> by_codes;
  for (std::size_t j = 0; j < kept.size(); ++j) {
    std::vector<std::string> codes;
    std::size_t cells = 0;
    for (const ValueCount& code : found[j]) {
      codes.push_back(fmt::format("{}", code.value));
      cells += code.count;
    }
    if (codes.empty()) continue;
    by_codes[codes].names.push_back(kept[j]->name);
    by_codes[codes].cells += cells;
  }
  for (const auto& [codes, columns] : by_codes) {
    const std::string entry = join_texts(columns.names, ",") + '=' + join_texts(codes, ",");
    draft.checks.push_back(
        {"gap_code",
         columns.names,
         fmt::format("In {}, {} hold {}, far outside the other values, which probably marks a gap "
                     "and draws false edges when read as a value. Make it a gap with `na` {}.",
                     excerpt_list(columns.names), count_of(columns.cells, "cell"),
                     join_texts(codes, " or "), excerpt(entry, 400)),
         {{"na", entry}}});
  }
}

}  // namespace dagboot
