#include "arff/arff_line.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {

bool ArffLine::at_end() {
  skip_blanks();
  return rest_.empty() || rest_.starts_with('%');
}

bool ArffLine::take(char mark) {
  skip_blanks();
  if (!rest_.starts_with(mark)) return false;
  rest_.remove_prefix(1);
  return true;
}

ArffWord ArffLine::take_word() { return take_until(" \t,{}"); }

ArffWord ArffLine::take_phrase() { return take_until("\t,{}"); }

bool ArffLine::has_comma() const {
  for (ArffLine ahead = *this; !ahead.at_end() && !ahead.take('{') && !ahead.take('}');
       ahead.take_word()) {
    if (ahead.take(',')) return true;
  }
  return false;
}

void ArffLine::refuse(std::string_view fault) const {
  throw InputError(fmt::format("{}: {}", origin_.place(number_), fault));
}

void ArffLine::skip_blanks() {
  rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
}

ArffWord ArffLine::take_until(std::string_view ends) {
  skip_blanks();
  if (rest_.starts_with('\'') || rest_.starts_with('"')) return {take_quoted(), true};
  std::string_view word = rest_.substr(0, rest_.find_first_of(ends));
  // A comment needs a blank before it, so that "5%" stays whole.
  word = word.substr(0, word.find(" %"));
  rest_.remove_prefix(word.size());
  return {std::string(trim_spaces(word))};
}

std::string ArffLine::take_quoted() {
  std::string text;
  for (std::size_t at = 1; at < rest_.size(); ++at) {
    char letter = rest_[at];
    if (letter == rest_[0]) {
      rest_.remove_prefix(at + 1);
      return text;
    }
    if (letter == '\\' && at + 1 < rest_.size()) {
      letter = rest_[++at];
      if (letter == 'n' || letter == 'r') letter = '\n';
      if (letter == 't') letter = '\t';
    }
    text += letter;
  }
  refuse(fmt::format("the quote at {} is not closed; close it", excerpt(rest_)));
}

}  // namespace dagboot
