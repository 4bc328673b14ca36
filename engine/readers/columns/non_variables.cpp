#include "columns/non_variables.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

#include "columns/column_names.hpp"
#include "columns/levels.hpp"
#include "columns/periods.hpp"
#include "columns/timestamps.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr std::string_view keep_as_levels = "`categorical` keeps a column";
constexpr std::string_view keep_as_numbers = "`continuous` keeps a column";
constexpr std::string_view keep_or_cluster =
    "`categorical` keeps a column, and `cluster` resamples by it";

constexpr std::string_view named_with_many_values =
    "identifier: it is named like one and has many values";
// A row entered twice, or a number given out twice, leaves an identifier what it is.
constexpr double least_share_of_own_numbers = 0.95;

/// Seconds or milliseconds since 1970 that fall in this century, or dates such as 20240301.
bool spans_moments(double least, double most) {
  return (least >= 9e8 && most <= 4.2e9) || (least >= 9e11 && most <= 4.2e12) ||
         (least >= 19000101 && most <= 21001231);
}

template <class Test>
bool mostly(const std::vector<std::string>& levels, Test test) {
  const std::size_t passed = std::ranges::count_if(levels, test);
  return 5 * passed >= 4 * levels.size();
}

bool reads_as_prose(const std::vector<std::string>& levels) {
  std::size_t spaces = 0;
  for (const std::string& level : levels) spaces += std::ranges::count(level, ' ');
  return spaces >= 3 * levels.size();
}

}  // namespace

void screen_words(DraftColumn& column) {
  const std::vector<std::string>& levels = column.levels;
  const std::size_t cells = column.codes.size() - column.gap_count();
  if (levels.size() < 2) return;
  // A few values such as "1:20" may well be dilutions.
  if (mostly(levels, is_date) || (levels.size() > most_codes && mostly(levels, is_time_of_day))) {
    return leave_out_time(column, "timestamp: it holds dates or times", keep_as_levels);
  }
  const bool all_differ =
      levels.size() == cells && cells > (names_an_identifier(column.name) ? 2 : 5);
  const bool most_differ = levels.size() > 2 * most_codes && 2 * levels.size() > cells;
  const bool hardly_repeats = all_differ || most_differ;
  if (reads_as_prose(levels) && (hardly_repeats || levels.size() > 3 * most_codes)) {
    return column.leave_out("free text: it holds many different phrases", keep_as_levels);
  }
  if (hardly_repeats) {
    return column.leave_out("identifier: most rows have a value of their own", keep_as_levels);
  }
  // The names of drugs or airports are categories, with many rows to each.
  constexpr std::size_t most_rows_per_name = 20;
  const bool names_few_rows =
      has_name_word(column.name, {"name"}) && cells <= most_rows_per_name * levels.size();
  if (levels.size() > most_coded_levels &&
      (names_an_identifier(column.name) || may_name_a_row(column.name) ||
       names_a_code(column.name) || names_few_rows)) {
    column.leave_out_subjects(named_with_many_values, keep_or_cluster);
  }
}

void screen_clock(DraftColumn& column, std::string_view name_before) {
  const bool is_span = has_name_word(
      column.name, {"duration", "elapsed", "length", "spent", "taken", "total", "lap", "pace"});
  const bool is_moment =
      has_name_word(column.name,
                    {"timestamp", "clock", "at", "start", "started", "end", "ended", "created",
                     "updated", "arrival", "departure", "day", "utc", "local"}) ||
      (fold_case(column.name) == "time" && has_name_word(name_before, {"date", "day"}));
  const auto passes_a_day = [](double seconds) { return seconds > 86'400; };
  if (is_span || !is_moment || std::ranges::any_of(column.values, passes_a_day)) return;
  leave_out_time(column, "timestamp: it holds times of day", keep_as_numbers);
}

namespace {

bool has_fractions(const DraftColumn& column) {
  return std::ranges::any_of(column.values,
                             [](double value) { return !std::isnan(value) && !is_whole(value); });
}

/// "school" may hold years and "family" its size, but then the rows are hardly sorted by it.
bool numbers_subjects(const DraftColumn& column) {
  const bool may_be_measured = is_named(
      column.name, {"school", "family", "household", "litter", "herd", "child", "batch", "team",
                    "tree", "plant", "farm", "person", "student", "teacher", "employee", "user"});
  return names_an_identifier(column.name) ||
         (names_a_subject(column.name) &&
          (!may_be_measured || (column.gap_count() == 0 && std::ranges::is_sorted(column.values))));
}

/// Of whole numbers.
void leave_out_identifier(DraftColumn& column, double span, bool is_first) {
  const auto count = static_cast<double>(column.values.size() - column.gap_count());
  const bool fills_span = std::abs(span - count) <= (1 - least_share_of_own_numbers) * count;
  const bool named_id = numbers_subjects(column);
  const bool named_row = named_id || may_name_a_row(column.name);
  const bool named_code = names_coded_numbers(column.name);
  if (!fills_span && !named_row && !named_code) return;

  std::vector<double> numbers;
  std::ranges::copy_if(column.values, std::back_inserter(numbers),
                       [](double value) { return !std::isnan(value); });
  const bool ascending = std::ranges::is_sorted(numbers);
  std::ranges::sort(numbers);
  const std::size_t distinct = std::unique(numbers.begin(), numbers.end()) - numbers.begin();
  const bool hardly_repeats = distinct >= least_share_of_own_numbers * count;
  if (named_row && hardly_repeats) {
    column.leave_out("identifier: it is named like one and its numbers hardly repeat",
                     keep_as_numbers);
  } else if (named_id && distinct > most_codes) {
    column.leave_out_subjects(named_with_many_values, keep_or_cluster);
  } else if (named_code && distinct > most_coded_levels) {
    column.leave_out_subjects("identifier: it is named like a code and has many values",
                              "`categorical` or `continuous` keeps a column");
  } else if (fills_span && hardly_repeats && distinct > most_codes && (ascending || is_first)) {
    column.leave_out("identifier: it numbers the rows", keep_as_numbers);
  }
}

void leave_out_counters(DraftColumn& column, bool is_first) {
  const bool dated = has_name_word(column.name, {"date", "datetime", "timestamp", "dob"});
  const bool timed =
      dated || has_name_word(column.name, {"time", "ts", "epoch", "created", "updated"});
  const bool whole = !has_fractions(column);
  if (!whole && !timed) return;
  const std::size_t count = column.values.size() - column.gap_count();
  if (count < 3) return;
  double least = std::numeric_limits<double>::infinity();
  double most = -least;
  for (const double value : column.values) {
    // Both comparisons are false for a gap.
    least = value < least ? value : least;
    most = value > most ? value : most;
  }
  // A spreadsheet counts days from 1900.
  const bool spans_days = dated && least >= 10'000 && most <= 60'000;
  if (timed && least < most && (spans_moments(least, most) || spans_days)) {
    return leave_out_time(column, "timestamp: it is named like one and counts time",
                          keep_as_numbers);
  }
  if (whole) leave_out_identifier(column, most - least + 1, is_first);
}

}  // namespace

void screen_numbers(DraftColumn& column, bool is_first) {
  const bool may_be_time = is_named(column.name, {"year", "date", "datetime", "timestamp"});
  std::vector<double> moments = may_be_time ? column.values : std::vector<double>();
  leave_out_counters(column, is_first);
  if (may_be_time) column.moments = std::move(moments);
}

bool holds_codes(const DraftColumn& column) {
  return (names_coded_numbers(column.name) || numbers_subjects(column)) && !has_fractions(column);
}

}  // namespace dagboot
