#include "network/bif/scanner.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "dagboot/engine/table.hpp"
#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr std::size_t longest_bif_name = 1000;

bool is_one_of(char mark, std::string_view marks) { return marks.find(mark) != marks.npos; }

// The length of the blank that the text starts with, a no-break space included; 0 if there is none.
std::size_t bif_blank_length(std::string_view text) {
  if (text.starts_with("\u00A0")) return 2;
  return !text.empty() && is_one_of(text.front(), " \t\n\r\f\v") ? 1 : 0;
}

bool ends_bif_word(std::string_view text) {
  return text.empty() || bif_blank_length(text) > 0 || is_one_of(text.front(), ";{}\"") ||
         text.starts_with("//") || text.starts_with("/*");
}

bool ends_bif_token(std::string_view text) {
  return ends_bif_word(text) || is_one_of(text.front(), ",()[]");
}

// The length of the quoted text at the start, quotes included; 0 unless it ends on the same line.
std::size_t bif_quoted_length(std::string_view text) {
  if (!text.starts_with('"')) return 0;
  const std::size_t end = text.find_first_of("\"\n", 1);
  return end != text.npos && text[end] == '"' ? end + 1 : 0;
}

// The length of the interval at the start, such as "[0.5, 2.0)", "(-inf, 3]" or "]0 ; 1[", which
// may hold blanks; 0 if there is none.
std::size_t bif_interval_length(std::string_view text) {
  constexpr std::size_t longest_interval = 100;
  text = text.substr(0, longest_interval);
  if (text.empty() || !is_one_of(text.front(), "([]")) return 0;
  const std::size_t end = text.find_first_of("()[]{}\n\"", 1);
  if (end == text.npos || !is_one_of(text[end], ")][")) return 0;
  const std::string_view inside = text.substr(1, end - 1);
  const auto joints = std::ranges::count(inside, ',') + std::ranges::count(inside, ';');
  return joints == 1 ? end + 1 : 0;
}

}  // namespace

void BifScanner::advance(std::size_t count) {
  const std::string_view passed = rest_.substr(0, count);
  line_ += std::ranges::count(passed, '\n');
  rest_.remove_prefix(passed.size());
}

void BifScanner::skip_blanks() {
  while (true) {
    std::size_t length = bif_blank_length(rest_);
    if (rest_.starts_with("//")) length = rest_.find('\n');
    if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == rest_.npos) refuse(line_, "this comment never ends; close it with */");
      length = end + 2;
    }
    if (length == 0) return;
    advance(length);
  }
}

bool BifScanner::at_end() {
  skip_blanks();
  return rest_.empty();
}

std::size_t BifScanner::line() {
  skip_blanks();
  return line_;
}

bool BifScanner::accept(char mark) {
  if (at_end() || rest_.front() != mark) return false;
  advance(1);
  return true;
}

void BifScanner::expect(char mark) {
  if (!accept(mark)) refuse_next(fmt::format("'{}'", mark));
}

bool BifScanner::accept_keyword(std::string_view keyword) {
  skip_blanks();
  const auto same_letter = [](char lower, char any) { return lower == (any | 0x20); };
  if (!std::ranges::equal(keyword, rest_.substr(0, keyword.size()), same_letter) ||
      !ends_bif_token(rest_.substr(keyword.size()))) {
    return false;
  }
  advance(keyword.size());
  return true;
}

void BifScanner::skip_statement() {
  const std::size_t first_line = line_;
  while (!rest_.starts_with(';')) {
    if (rest_.empty()) refuse(first_line, "this statement never ends; close it with ';'");
    advance(std::max<std::size_t>(1, bif_quoted_length(rest_)));
  }
  advance(1);
}

bool BifScanner::accept_property() {
  if (!accept_keyword("property")) return false;
  skip_statement();
  return true;
}

// Brackets shelter the marks between them, as in the levels "(0.5,2]" and "dose(low)".
std::string_view BifScanner::name(char closer, bool allow_bar) {
  std::size_t length = bif_quoted_length(rest_);
  const bool quoted = length > 0;
  if (!quoted) length = bif_interval_length(rest_);
  for (std::size_t depth = 0; !quoted && !ends_bif_word(rest_.substr(length)); ++length) {
    const char mark = rest_[length];
    if (depth == 0 && (mark == ',' || mark == closer || (allow_bar && mark == '|'))) break;
    if (is_one_of(mark, "([")) ++depth;
    if (is_one_of(mark, ")]") && depth > 0) --depth;
  }
  const std::string_view text = quoted ? rest_.substr(1, length - 2) : rest_.substr(0, length);
  if (text.empty()) refuse_next(fmt::format("a name or '{}'", closer));
  advance(length);
  return text;
}

BifNames BifScanner::names_until(char closer, bool allow_bar) {
  BifNames names;
  bool separated = true;
  while (!accept(closer)) {
    const bool bar_fits = allow_bar && names.phrases.size() <= 1;
    if (!separated && (accept(',') || (bar_fits && accept('|')))) {
      separated = true;
      continue;
    }
    const std::string_view word = name(closer, allow_bar);
    if (word.size() > longest_bif_name || names.words.size() == gap_level) {
      refuse(line_, fmt::format("a list may have {} names of {} bytes each; shorten this one",
                                gap_level, longest_bif_name));
    }
    names.words.emplace_back(word);
    if (separated) {
      names.phrases.emplace_back(word);
    } else {
      names.phrases.back().append(" ").append(word);
    }
    separated = false;
  }
  return names;
}

double BifScanner::number(std::string_view expected) {
  skip_blanks();
  const char* first = rest_.data() + (rest_.starts_with('+') ? 1 : 0);
  double value = 0;
  const auto parsed = std::from_chars(first, rest_.data() + rest_.size(), value);
  const std::size_t length = parsed.ptr - rest_.data();
  if (parsed.ec != std::errc() || !std::isfinite(value) || value < 0 ||
      !ends_bif_token(rest_.substr(length))) {
    refuse_next(expected);
  }
  advance(length);
  return value;
}

void BifScanner::refuse(std::size_t line, std::string_view reason) const {
  throw InputError(fmt::format("{}, line {}: {}", source_, line, reason));
}

void BifScanner::refuse_next(std::string_view expected) {
  if (at_end()) {
    refuse(line_, fmt::format("expected {} but the file ends; is it cut short?", expected));
  }
  std::size_t length = 1;
  while (!ends_bif_token(rest_.substr(length))) ++length;
  refuse(line_,
         fmt::format("expected {} but found {}", expected, excerpt(rest_.substr(0, length))));
}

}  // namespace dagboot
