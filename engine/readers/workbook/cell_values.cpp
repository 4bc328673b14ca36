#include "workbook/cell_values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "cells/moment_text.hpp"
#include "dagboot/stats/error.hpp"
#include "system/memory.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// Takes an escape such as "_x00E9_" off the text, and returns its unit of UTF-16; 0 if there is
/// none.
char32_t take_escape(std::string_view& text) {
  constexpr std::size_t escape_size = 7;
  unsigned unit = 0;
  const bool escaped = text.starts_with("_x") && text.size() >= escape_size && text[6] == '_' &&
                       std::from_chars(&text[2], &text[6], unit, 16).ptr == &text[6] && unit > 0;
  if (escaped) text.remove_prefix(escape_size);
  return escaped ? unit : 0;
}

/// A workbook escapes the control characters that XML forbids, and some writers much more.
std::string unescape_cell(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    char32_t code = take_escape(text);
    if (code == 0 && !is_ascii(text[0])) {
      plain += text[0];
      text.remove_prefix(1);
      continue;
    }
    if (code == 0) {
      code = static_cast<unsigned char>(text[0]);
      text.remove_prefix(1);
    } else if (code >= 0xD800 && code < 0xE000) {
      std::string_view rest = text;
      const char32_t low = take_escape(rest);
      const bool is_pair = code < 0xDC00 && low >= 0xDC00 && low < 0xE000;
      code = is_pair ? 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00) : U'\uFFFD';
      if (is_pair) text = rest;
    }
    if (code != '\r' || !text.starts_with('\n')) append_utf8(plain, code == '\r' ? U'\n' : code);
  }
  return plain;
}

/// A number format without its literal text and what stands in brackets.
std::string format_symbols(std::string_view code) {
  std::string symbols;
  for (std::size_t i = 0; i < code.size(); ++i) {
    const char letter = code[i];
    if (letter == '\\' || letter == '_' || letter == '*') {
      ++i;
    } else if (letter == '"' || letter == '[') {
      i = std::min(code.find(letter == '[' ? ']' : '"', i + 1), code.size());
    } else {
      symbols += letter;
    }
  }
  return symbols;
}

}  // namespace

std::optional<std::size_t> parse_index(std::string_view text) {
  std::size_t index = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), index);
  if (fault != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return index;
}

std::optional<std::size_t> column_of_reference(std::string_view reference) {
  const std::string_view letters = reference.substr(0, reference.find_first_of("0123456789"));
  if (letters.empty() || letters.size() > 3) return std::nullopt;
  std::size_t column = 0;
  for (const char letter : letters) {
    if (letter < 'A' || letter > 'Z') return std::nullopt;
    column = 26 * column + (letter - 'A' + 1);
  }
  return column - 1;
}

CellStyle style_of_format(std::size_t id, std::string_view code) {
  if (code.empty()) {
    const bool is_fine = id == 45 || id == 47;
    const bool is_clock = is_fine || (id >= 18 && id <= 21);
    const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return {.shows_day = is_date && !is_clock, .shows_clock = is_clock, .is_fine = is_fine};
  }
  const std::string folded = fold_case(code);
  // Elapsed time is a measurement.
  if (folded.starts_with("[h") || folded.starts_with("[m]") || folded.starts_with("[mm") ||
      folded.starts_with("[s")) {
    return {};
  }
  const std::string symbols = format_symbols(folded);
  const auto has = [&](const char* part) { return symbols.find(part) != std::string::npos; };
  const bool shows_clock = has("h") || has("s");
  return {.shows_day = has("y") || has("d") || (has("m") && !shows_clock),
          .shows_clock = shows_clock,
          .is_fine = has("s.0") || has("s,0") || (has("s") && !has("h"))};
}

std::string date_text(double days, CellStyle style, bool from_1904) {
  constexpr double days_until_year_10000 = 2'958'466;
  // A clock beyond 24 hours is a duration, unless it hides a date.
  constexpr double longest_duration = 366;
  if (days < 0 || days >= days_until_year_10000) return fmt::format("{}", days);
  double seconds = days * seconds_per_day;
  if (!style.is_fine) seconds = std::round(seconds);
  if (days < (style.shows_day ? 1 : longest_duration)) return clock_text(seconds);
  // The count from 1900 includes a 29 February 1900 that never was, as its day 60.
  const double days_before_1970 = from_1904 ? 24'107 : 25'568 + (days >= 60 ? 1 : 0);
  return moment_text(seconds - days_before_1970 * seconds_per_day);
}

void CellText::start(const XmlElement& element) {
  if (element.name == "rPh") in_phonetic_run_ = true;
  in_text_ = !in_phonetic_run_ && (element.name == "t" || element.name == "v");
}

void CellText::end(std::string_view name) {
  if (name == "rPh") in_phonetic_run_ = false;
  in_text_ = false;
}

void CellText::add(std::string_view part) {
  if (in_text_) text_ += part;
  if (text_.size() <= limits::field_bytes) return;
  throw InputError(fmt::format("{}: a cell is over the length limit of {}; shorten it", source_,
                               format_bytes(limits::field_bytes)));
}

std::string CellText::take() {
  std::string text = unescape_cell(text_);
  text_.clear();
  return text;
}

}  // namespace dagboot
