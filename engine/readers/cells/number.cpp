#include "cells/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <initializer_list>
#include <limits>
#include <string>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using Affixes = std::initializer_list<std::string_view>;

bool take_prefix(std::string_view& text, Affixes prefixes) {
  for (const std::string_view prefix : prefixes) {
    if (!text.starts_with(prefix)) continue;
    text.remove_prefix(prefix.size());
    return true;
  }
  return false;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits =
      text.substr(0, std::ranges::find_if_not(text, is_ascii_digit) - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

/// Accountants write -12 as "(12)" or "12-".
bool take_accounting_minus(std::string_view& text) {
  if (!text.ends_with('-') && !(text.ends_with(')') && take_prefix(text, {"("}))) return false;
  text.remove_suffix(1);
  return true;
}

/// Takes the sign, currency and percent sign off a number, and says whether it is negative.
bool take_ornaments(std::string_view& text) {
  const Affixes minus_signs = {"-", "\u2212"};
  const bool negative =
      take_prefix(text, minus_signs) || (!take_prefix(text, {"+"}) && take_accounting_minus(text));
  if (take_prefix(text, {"$", "€", "£", "¥"})) {
    text = trim_spaces(text);
    return negative || take_prefix(text, minus_signs);
  }
  for (const std::string_view suffix : {"%", "$", "€", "£"}) {
    if (!text.ends_with(suffix)) continue;
    text = trim_spaces(text.substr(0, text.size() - suffix.size()));
    break;
  }
  return negative;
}

/// A number as C writes it. One too large for a double is infinite.
std::optional<double> parse_c_number(std::string_view text) {
  double value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (fault == std::errc::invalid_argument || end != text.data() + text.size()) return std::nullopt;
  if (fault == std::errc()) return value;
  const bool tiny = text.find('-', 1) != std::string_view::npos || text.starts_with("0.");
  return tiny ? 0 : std::numeric_limits<double>::infinity();
}

/// Whether the only mark in the text could separate thousands.
bool could_group_thousands(std::string_view text, std::size_t mark) {
  if (text.size() != mark + 4 || !std::ranges::all_of(text.substr(mark + 1), is_ascii_digit)) {
    return false;
  }
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  return mark > sign && mark - sign <= 3 && text[sign] != '0';
}

/// Appends the digits of a whole part such as "1,234,567", or "12,34,567" as written in India.
bool append_grouped_digits(std::string_view text, std::string_view mark, std::string& digits) {
  std::string_view group = take_digits(text);
  digits += group;
  if (text.empty()) return true;
  if (group.empty() || group.size() > 3 || group[0] == '0') return false;
  const Affixes separators = {mark, " ", "'", "\u2019", "\u00A0", "\u202F", "\u2009"};
  const auto separator = std::ranges::find_if(
      separators, [&](std::string_view known) { return text.starts_with(known); });
  while (separator != separators.end() && take_prefix(text, {*separator})) {
    group = take_digits(text);
    if (group.size() != 3 && !(group.size() == 2 && text.starts_with(','))) return false;
    digits += group;
  }
  return text.empty();
}

std::optional<double> parse_with_mark(std::string_view text, char decimal) {
  const std::size_t whole_end =
      std::min({text.find(decimal), text.find_first_of("eE"), text.size()});
  std::string plain;
  if (!append_grouped_digits(text.substr(0, whole_end), decimal == '.' ? "," : ".", plain)) {
    return std::nullopt;
  }
  const std::size_t mark = plain.size();
  plain += text.substr(whole_end);
  if (mark < plain.size() && plain[mark] == decimal) plain[mark] = '.';
  return parse_c_number(plain);
}

std::optional<Number> parse_ornate_number(std::string_view text) {
  const double sign = take_ornaments(text) ? -1 : 1;
  const std::optional<double> with_point = parse_with_mark(text, '.');
  const std::optional<double> with_comma = parse_with_mark(text, ',');
  if (!with_point && !with_comma) return std::nullopt;
  if (!with_comma) return Number{sign * *with_point, NumberMark::point};
  if (!with_point) return Number{sign * *with_comma, NumberMark::comma};
  if (*with_point == *with_comma) return Number{sign * *with_point, NumberMark::none};
  return *with_point < *with_comma ? Number{sign * *with_point, NumberMark::doubtful_point}
                                   : Number{sign * *with_comma, NumberMark::doubtful_comma};
}

std::optional<Number> parse_any_number(std::string_view text) {
  const std::optional<double> value = parse_c_number(text);
  if (!value) return parse_ornate_number(text);
  const std::size_t point = text.find('.');
  if (point == std::string_view::npos) return Number{*value, NumberMark::none};
  return Number{
      *value, could_group_thousands(text, point) ? NumberMark::doubtful_point : NumberMark::point};
}

}  // namespace

std::optional<Number> parse_number(std::string_view text) {
  if (std::ranges::none_of(text, is_ascii_digit)) return std::nullopt;
  std::optional<Number> number = parse_any_number(text);
  if (!number || !std::isfinite(number->value)) return std::nullopt;
  if (number->value == 0) number->value = 0;  // Not -0, which would be a level of its own.
  return number;
}

bool spells_infinity(std::string_view text) {
  take_ornaments(text);
  const std::optional<Number> number = parse_any_number(text);
  return text == "∞" || (number && std::isinf(number->value));
}

}  // namespace dagboot
