#include "cells/amount.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

enum class Dimension { mass, length, volume, time, data };

struct KnownUnit {
  /// In lower case, each between spaces.
  std::string_view names;
  Dimension dimension;
  double size;
};

constexpr std::array<KnownUnit, 26> known_units = {{
    {" mg ", Dimension::mass, 1e-3},
    {" g gram grams ", Dimension::mass, 1},
    {" kg kgs kilo kilos ", Dimension::mass, 1e3},
    {" oz ", Dimension::mass, 28.349523125},
    {" lb lbs pounds ", Dimension::mass, 453.59237},
    {" mm ", Dimension::length, 1},
    {" cm ", Dimension::length, 10},
    {" m meters metres ", Dimension::length, 1e3},
    {" km ", Dimension::length, 1e6},
    {" in inch inches ", Dimension::length, 25.4},
    {" ft feet ", Dimension::length, 304.8},
    {" mi mile miles ", Dimension::length, 1'609'344},
    {" ml ", Dimension::volume, 1},
    {" l ", Dimension::volume, 1e3},
    {" ms ", Dimension::time, 1e-3},
    {" s sec secs second seconds h:m:s ", Dimension::time, 1},
    {" min mins minute minutes ", Dimension::time, 60},
    {" h hr hrs hour hours ", Dimension::time, 3600},
    {" d day days ", Dimension::time, 86'400},
    {" wk wks week weeks ", Dimension::time, 604'800},
    {" mo month months ", Dimension::time, 2'629'800},
    {" y yr yrs year years ", Dimension::time, 31'557'600},
    {" kb ", Dimension::data, 1},
    {" mb ", Dimension::data, 1e3},
    {" gb ", Dimension::data, 1e6},
    {" tb ", Dimension::data, 1e9},
}};

const KnownUnit* find_unit(std::string_view unit) {
  if (unit.ends_with('.')) unit.remove_suffix(1);
  const std::string name = ' ' + fold_case(unit) + ' ';
  const auto found = std::ranges::find_if(
      known_units, [&](const KnownUnit& known) { return known.names.find(name) != name.npos; });
  return found == known_units.end() ? nullptr : &*found;
}

using Marks = std::initializer_list<std::string_view>;

bool strip_start(std::string_view& text, Marks marks) {
  const auto found = std::ranges::find_if(marks, [&](auto mark) { return text.starts_with(mark); });
  if (found != marks.end()) text = trim_spaces(text.substr(found->size()));
  return found != marks.end();
}

bool strip_end(std::string_view& text, Marks marks) {
  const auto found = std::ranges::find_if(marks, [&](auto mark) { return text.ends_with(mark); });
  if (found != marks.end()) text = trim_spaces(text.substr(0, text.size() - found->size()));
  return found != marks.end();
}

bool strip_currency(std::string_view& text) {
  const Marks currencies = {"US$", "R$",  "A$",  "C$",  "$",   "€",   "£",   "¥",
                            "₹",   "₩",   "₽", "USD", "EUR", "GBP", "CHF", "JPY",
                            "INR", "CAD", "AUD", "Rs.", "Rs",  "kr"};
  return strip_start(text, currencies) || strip_end(text, currencies);
}

/// As in "7.5*" and "12[3]".
void strip_footnote(std::string_view& text) {
  while (strip_end(text, {"*", "†", "‡"})) {
  }
  const std::size_t open = text.rfind('[');
  if (text.ends_with(']') && open != text.npos && text.size() - open <= 5) {
    text = trim_spaces(text.substr(0, open));
  }
}

/// Takes digits, perhaps with decimals, off the start.
std::optional<double> take_count(std::string_view& text) {
  const std::size_t size = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::optional<Number> number = parse_number(text.substr(0, size));
  text = trim_spaces(text.substr(size));
  return number ? std::optional(number->value) : std::nullopt;
}

/// "1:02:03", or "2:03.5" as minutes and seconds.
std::optional<double> clock_seconds(std::string_view text) {
  std::optional<double> seconds = take_count(text);
  int parts = 1;
  for (; seconds && strip_start(text, {":"}); ++parts) {
    if (std::min(text.find_first_not_of("0123456789"), text.size()) != 2) return std::nullopt;
    const std::optional<double> part = take_count(text);
    if (!part || *part >= 60) return std::nullopt;
    seconds = *seconds * 60 + *part;
  }
  return text.empty() && (parts == 2 || parts == 3) ? seconds : std::nullopt;
}

/// Also "1h 20m" and "2 days 01:02:03", but not a lone "20m".
std::optional<double> duration_seconds(std::string_view text) {
  double seconds = 0;
  int parts = 0;
  for (; !text.empty(); ++parts) {
    if (const std::optional<double> rest = clock_seconds(text)) return seconds + *rest;
    const std::optional<double> count = take_count(text);
    const std::string_view name = text.substr(0, text.find_first_of("0123456789 ,"));
    const KnownUnit* unit = count ? find_unit(name == "m" ? "min" : name) : nullptr;
    if (unit == nullptr || unit->dimension != Dimension::time) return std::nullopt;
    seconds += *count * unit->size;
    text = trim_spaces(text.substr(name.size()));
    strip_start(text, {","});
  }
  return parts > 1 ? std::optional(seconds) : std::nullopt;
}

/// As in 5'11".
std::optional<double> height_inches(std::string_view text) {
  const std::optional<double> feet = take_count(text);
  if (!feet || !strip_start(text, {"'", "’", "ft"})) return std::nullopt;
  const std::optional<double> inches = take_count(text);
  strip_start(text, {"\"", "''", "”", "in"});
  return inches && *inches < 12 && text.empty() ? std::optional(*feet * 12 + *inches)
                                                : std::nullopt;
}

/// 0 for a suffix that is no magnitude. Without a currency, "m" is metres.
double magnitude_of(std::string_view suffix, bool is_money) {
  const std::string word = fold_case(suffix);
  if (word == "k" || word == "thousand") return 1e3;
  if (suffix == "M" || word == "million" || word == "mn" || word == "mio") return 1e6;
  if (suffix == "B" || word == "billion" || word == "bn") return 1e9;
  if (word == "trillion" || word == "tn") return 1e12;
  if (!is_money) return 0;
  if (word == "m" || word == "mm") return 1e6;
  if (word == "b") return 1e9;
  return word == "t" ? 1e12 : 0;
}

/// One word such as "kg", "°C" or "mg/dL", and no ordinal's ending or half of the day.
bool could_be_unit(std::string_view suffix) {
  constexpr std::size_t longest_unit = 14;
  const std::string word = fold_case(suffix);
  for (const std::string_view other : {"st", "nd", "rd", "th", "am", "pm"}) {
    if (word == other) return false;
  }
  const auto digits = std::ranges::count_if(word, is_ascii_digit);
  return word.size() <= longest_unit && word.find_first_of(" -+:,;_()[]<>=?!#@&|") == word.npos &&
         (digits == 0 || (digits == 1 && (word.ends_with("m2") || word.ends_with("m3"))));
}

}  // namespace

std::optional<Amount> parse_amount(std::string_view text) {
  constexpr std::size_t longest_amount = 48;
  if (text.size() > longest_amount || std::ranges::none_of(text, is_ascii_digit))
    return std::nullopt;
  Amount amount{};
  strip_footnote(text);
  strip_end(text, {"+"});
  strip_start(text, {"<=", ">=", "<", ">", "≤", "≥", "~", "≈", "ca.", "approx."});
  const bool bracketed = text.starts_with('(') && text.ends_with(')');
  if (bracketed) text = text.substr(1, text.size() - 2);
  double sign = bracketed || strip_start(text, {"-", "−"}) ? -1 : 1;
  if (!bracketed && sign > 0) strip_start(text, {"+"});
  const std::optional<double> seconds = duration_seconds(text);
  if (const std::optional<double> value = seconds ? seconds : height_inches(text)) {
    amount.number = {sign * *value + 0.0, NumberMark::none};
    amount.unit = seconds ? duration_unit : "in";
    return amount;
  }
  const bool is_money = strip_currency(text);
  if (is_money && sign > 0 && strip_start(text, {"-", "−"})) sign = -1;
  std::size_t end = std::min(text.find_first_not_of("0123456789.,' "), text.size());
  if (parse_number(text)) end = text.size();
  const std::optional<Number> number = parse_number(trim_spaces(text.substr(0, end)));
  if (!number || number->value < 0) return std::nullopt;
  amount.number = {sign * number->value + 0.0, number->mark};
  const std::string_view suffix = trim_spaces(text.substr(end));
  if (const double factor = magnitude_of(suffix, is_money); factor > 0) {
    amount.factor = factor;
  } else if (could_be_unit(suffix)) {
    amount.unit = suffix;
  } else {
    return std::nullopt;
  }
  return amount;
}

bool is_known_unit(std::string_view unit) { return find_unit(unit) != nullptr; }

std::optional<double> unit_ratio(std::string_view from, std::string_view to) {
  if (from == to || fold_case(from) == fold_case(to)) return 1;
  const KnownUnit* first = find_unit(from);
  const KnownUnit* second = find_unit(to);
  if (first == nullptr || second == nullptr || first->dimension != second->dimension) {
    return std::nullopt;
  }
  return first->size / second->size;
}

}  // namespace dagboot
