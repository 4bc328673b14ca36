#include "columns/non_variables.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <utility>

#include <fmt/format.h>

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

/// The words of a name without its numbers: "patient" and "id" for "patient_id2" and "PatientID".
std::vector<std::string> name_words(std::string_view name) {
  std::vector<std::string> words = split_words(name);
  std::erase_if(words, [](const std::string& word) { return is_ascii_digit(word[0]); });
  return words;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Such as "subject" or "Case no.", which name an identifier only if no value repeats.
bool may_name_a_row(std::string_view name) {
  const std::vector<std::string> words = name_words(name);
  if (words.empty()) return name == "#";
  const bool numbered =
      words.size() == 1 || (words.size() == 2 && is_among(words[1], {"no", "nr", "num", "number"}));
  return numbered && is_among(words[0], {"row", "index", "idx", "no", "nr", "obs", "case", "record",
                                         "subject", "patient", "participant", "respondent",
                                         "student", "sample", "serial", "key", "account", "phone"});
}

bool has_name_word(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(name_words(name),
                             [&](const std::string& word) { return is_among(word, words); });
}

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

bool names_an_identifier(std::string_view name) {
  const std::vector<std::string> words = name_words(name);
  const auto is_id = [](std::string_view word) {
    return is_among(word, {"id", "uid", "uuid", "guid", "identifier", "rowid", "rownames", "userid",
                           "subjid", "usubjid", "patientid", "subjectid", "caseid", "seqn", "mrn"});
  };
  return !words.empty() && (is_id(words.front()) || is_id(words.back()));
}

bool names_a_subject(std::string_view name) {
  const std::vector<std::string> words = name_words(name);
  const bool is_alone =
      words.size() == 1 ||
      (words.size() == 2 && is_among(words[1], {"no", "nr", "num", "number", "code"}));
  return is_alone &&
         is_among(words[0],
                  {"subject",    "subj",    "patient", "participant", "respondent", "person",
                   "individual", "student", "pupil",   "child",       "user",       "customer",
                   "household",  "family",  "animal",  "mouse",       "rat",        "chick",
                   "plant",      "tree",    "school",  "classroom",   "hospital",   "clinic",
                   "firm",       "company", "litter",  "batch",       "cluster",    "farm",
                   "herd",       "village", "site",    "centre",      "center",     "ward",
                   "team",       "dyad",    "rater",   "interviewer"});
}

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
  if (levels.size() > 3 * most_codes &&
      (names_an_identifier(column.name) || may_name_a_row(column.name))) {
    column.leave_out_subjects("identifier: it is named like one and has many values",
                              keep_or_cluster);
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

void leave_out_counters(DraftColumn& column, bool is_first) {
  const auto is_number = [](double value) { return !std::isnan(value); };
  const auto is_fraction = [&](double value) { return is_number(value) && !is_whole(value); };
  const bool dated = has_name_word(column.name, {"date", "datetime", "timestamp", "dob"});
  const bool timed =
      dated || has_name_word(column.name, {"time", "ts", "epoch", "created", "updated"});
  const bool whole = std::ranges::none_of(column.values, is_fraction);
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
  const bool consecutive = most - least + 1 == static_cast<double>(count);
  const bool named_id = names_an_identifier(column.name);
  const bool named_row = named_id || may_name_a_row(column.name);
  if (!whole || !(consecutive || named_row)) return;

  std::vector<double> numbers;
  std::ranges::copy_if(column.values, std::back_inserter(numbers), is_number);
  const bool ascending = std::ranges::is_sorted(numbers);
  std::ranges::sort(numbers);
  const std::size_t distinct = std::unique(numbers.begin(), numbers.end()) - numbers.begin();
  const bool all_differ = distinct == numbers.size();
  if (named_row && all_differ) {
    column.leave_out("identifier: it is named like one and no number repeats", keep_as_numbers);
  } else if (named_id && distinct > most_codes) {
    column.leave_out_subjects("identifier: it is named like one and has many values",
                              keep_or_cluster);
  } else if (all_differ && distinct > most_codes && (ascending || is_first)) {
    column.leave_out("identifier: it numbers the rows", keep_as_numbers);
  }
}

}  // namespace

void screen_numbers(DraftColumn& column, bool is_first) {
  const std::vector<std::string> words = name_words(column.name);
  const bool may_be_time =
      words.size() == 1 && is_among(words[0], {"year", "date", "datetime", "timestamp"});
  std::vector<double> moments = may_be_time ? column.values : std::vector<double>();
  leave_out_counters(column, is_first);
  if (may_be_time) column.moments = std::move(moments);
}

}  // namespace dagboot
