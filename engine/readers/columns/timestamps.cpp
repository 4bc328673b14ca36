#include "columns/timestamps.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool is_small_letter(char letter) { return letter >= 'a' && letter <= 'z'; }

/// Whether the word is the start, at least three letters long, of one of the names.
bool abbreviates(std::string_view word, std::string_view names) {
  return word.size() >= 3 && names.find(" " + std::string(word)) != std::string_view::npos;
}

char word_symbol(std::string_view word) {
  constexpr std::string_view months =
      " january february march april may june july august september october november december";
  constexpr std::string_view weekdays = " monday tuesday wednesday thursday friday saturday sunday";
  if (abbreviates(word, months)) return 'M';
  const bool ordinal = word == "st" || word == "nd" || word == "rd" || word == "th";
  return word == "t" || ordinal || abbreviates(word, weekdays) ? ' ' : 'w';
}

char digits_symbol(std::string_view digits) {
  if (digits.size() <= 2) return 'n';
  const bool year = digits.size() == 4 && digits >= "1500" && digits <= "2199";
  return year ? 'Y' : 'N';
}

/// The text with a symbol for each run: Y for a year, M for a month's name, n for up to two digits,
/// N for other digits, w for other words. Weekdays and commas go, and spaces become single.
std::string date_pattern(std::string_view text) {
  constexpr std::size_t longest_date = 64;
  const std::string folded = fold_case(text.substr(0, longest_date));
  std::string pattern;
  for (auto start = folded.begin(); start != folded.end();) {
    auto end = start + 1;
    char symbol = *start == ',' ? ' ' : *start;
    if (is_ascii_digit(*start)) {
      end = std::find_if_not(start, folded.end(), is_ascii_digit);
      symbol = digits_symbol({start, end});
    } else if (is_small_letter(*start)) {
      end = std::find_if_not(start, folded.end(), is_small_letter);
      symbol = word_symbol({start, end});
    }
    if (symbol != ' ' || !(pattern.empty() || pattern.ends_with(' '))) pattern += symbol;
    start = end;
  }
  return pattern;
}

}  // namespace

bool is_date(std::string_view text) {
  constexpr std::array<std::string_view, 23> dates = {
      "Y-n-n", "Y/n/n", "Y.n.n",   "n-n-Y",  "n/n/Y", "n.n.Y", "n. n. Y", "n/n/n",
      "n.n.n", "n-n-n", "n M Y",   "n. M Y", "n-M-Y", "n-M-n", "n/M/Y",   "nMY",
      "M n Y", "M Y",   "M n n:n", "M-Y",    "n/Y",   "Y-n",   "Y-M-n"};
  const std::string pattern = date_pattern(text);
  return std::ranges::any_of(dates, [&](std::string_view date) {
    if (!pattern.starts_with(date)) return false;
    const std::string_view rest = std::string_view(pattern).substr(date.size());
    if (date.ends_with(":n") || rest.starts_with(" n:n") || rest.starts_with(":n:n")) return true;
    // Without a year's four digits, "1.2.3" and "0-1-2" are more likely codes.
    const bool could_be_code = date == "n.n.n" || date == "n-n-n";
    return rest.empty() && (!could_be_code || text.size() == 8);
  });
}

bool is_time_of_day(std::string_view text) {
  const std::string pattern = date_pattern(text);
  return pattern.starts_with("n:n") && pattern.size() <= std::string_view("n:n:n.N +n:n").size();
}

}  // namespace dagboot
