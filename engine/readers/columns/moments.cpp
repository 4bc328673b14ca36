#include "columns/moments.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <string>
#include <vector>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr double seconds_a_day = 86'400;

std::optional<double> start_of_day(double year, double month, double day) {
  if (year > 9999 || month > 12 || day > 31) return std::nullopt;
  const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(year)),
                                         std::chrono::month(static_cast<unsigned>(month)),
                                         std::chrono::day(static_cast<unsigned>(day))};
  if (!date.ok()) return std::nullopt;
  return seconds_a_day *
         static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
}

// The first week is the one with the 4th of January, and 1970 began on a Thursday.
std::optional<double> start_of_week(double year, double week) {
  const std::optional<double> fourth = start_of_day(year, 1, 4);
  if (!fourth || week > 53) return std::nullopt;
  const double monday = 7 * std::floor((*fourth / seconds_a_day + 3) / 7) - 3;
  return seconds_a_day * (monday + 7 * (week - 1));
}

double full_year(double year) { return year >= 100 ? year : year + (year < 69 ? 2000 : 1900); }

// Each of these takes what it reads off the text.
double take_figure(std::string_view& text, bool with_fraction = false) {
  const std::string_view digits =
      text.substr(0, text.find_first_not_of(with_fraction ? "0123456789." : "0123456789"));
  double number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  text.remove_prefix(digits.size());
  return number;
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// What follows "hours:", with "pm" and an offset such as "+01:00".
double take_clock(std::string_view& text, double hours) {
  double seconds = 60 * take_figure(text);
  if (take_prefix(text, ":")) seconds += take_figure(text, true);
  take_prefix(text, " ");
  if (take_prefix(text, "pm") && hours < 12) hours += 12;
  if (take_prefix(text, "am") && hours == 12) hours = 0;
  take_prefix(text, " ");
  if (const bool is_east = take_prefix(text, "+"); is_east || take_prefix(text, "-")) {
    const std::size_t length = text.size();
    const double digits = take_figure(text);
    double minutes =
        length - text.size() > 2 ? digits - 40 * std::floor(digits / 100) : 60 * digits;
    if (take_prefix(text, ":")) minutes += take_figure(text);
    seconds += (is_east ? -60 : 60) * minutes;
  }
  return 3600 * hours + seconds;
}

struct MomentParts {
  /// Outside the clock.
  std::vector<double> numbers;
  std::optional<double> clock;
  /// From its name; 0 without one.
  double month = 0;
  /// The last of the letters that announce a quarter or a week, if any.
  char unit = 0;

  void add_word(std::string_view word) {
    constexpr std::array<std::string_view, 12> months{
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december"};
    for (std::size_t place = 0; place < months.size() && word.size() >= 3; ++place) {
      if (months[place].starts_with(word)) month = static_cast<double>(place + 1);
    }
    if (word == "q" || word == "qtr" || word == "w" || word == "week") unit = word[0];
  }
};

MomentParts parts_of_moment(std::string_view text) {
  MomentParts parts;
  while (!text.empty()) {
    if (is_ascii_digit(text[0])) {
      const double number = take_figure(text);
      if (take_prefix(text, ":")) {
        parts.clock = take_clock(text, number);
      } else {
        parts.numbers.push_back(number);
      }
      continue;
    }
    const std::string_view word =
        text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    parts.add_word(word);
    text.remove_prefix(std::max<std::size_t>(word.size(), 1));
  }
  return parts;
}

std::optional<double> date_of_two_numbers(const MomentParts& parts) {
  const auto [year, other] = parts.numbers[0] > 99 ? std::pair(parts.numbers[0], parts.numbers[1])
                                                   : std::pair(parts.numbers[1], parts.numbers[0]);
  if (parts.month > 0) return start_of_day(full_year(year), parts.month, other);
  if (year <= 99) return std::nullopt;
  if (parts.unit == 'w') return start_of_week(year, other);
  return start_of_day(year, parts.unit == 'q' && other > 0 ? 3 * other - 2 : other, 1);
}

std::optional<double> date_of(const MomentParts& parts, DateOrder order) {
  const std::vector<double>& numbers = parts.numbers;
  if (numbers.empty()) return parts.clock ? std::optional(0.0) : std::nullopt;
  if (numbers.size() == 1) {
    if (parts.month > 0) return start_of_day(full_year(numbers[0]), parts.month, 1);
    return parts.clock ? moment_of_digits(numbers[0]) : numbers[0];
  }
  if (numbers.size() == 2) return date_of_two_numbers(parts);
  if (numbers.size() > 3 || parts.month > 0) return std::nullopt;
  if (numbers[0] > 31) return start_of_day(full_year(numbers[0]), numbers[1], numbers[2]);
  const std::size_t day = order == DateOrder::day_first ? 0 : 1;
  return start_of_day(full_year(numbers[2]), numbers[1 - day], numbers[day]);
}

}  // namespace

std::optional<double> parse_moment(std::string_view text, DateOrder order) {
  constexpr std::size_t longest_moment = 80;
  if (text.size() > longest_moment) return std::nullopt;
  const MomentParts parts = parts_of_moment(fold_case(text));
  const std::optional<double> date = date_of(parts, order);
  if (!date) return std::nullopt;
  return *date + parts.clock.value_or(0);
}

std::optional<double> moment_of_digits(double number) {
  if (number >= 150'001 && number <= 219'912) number = 100 * number + 1;
  if (number < 15'000'101 || number > 21'991'231 || number != std::floor(number))
    return std::nullopt;
  return start_of_day(std::floor(number / 10'000), std::floor(std::fmod(number, 10'000) / 100),
                      std::fmod(number, 100));
}

}  // namespace dagboot
