#pragma once

#include <string>
#include <string_view>

#include "cells/record.hpp"

namespace dagboot {

struct ArffWord {
  std::string text;
  bool is_quoted = false;
};

/// Takes one line of an ARFF file apart from the left. Its faults are InputErrors.
class ArffLine {
 public:
  ArffLine(std::string_view text, const Origin& origin, std::size_t number)
      : rest_(text), origin_(origin), number_(number) {}

  /// Whether only blanks and a comment are left.
  bool at_end();
  /// Takes the mark if it comes next.
  bool take(char mark);
  /// Text in quotes, or up to a blank, a comma or a brace.
  ArffWord take_word();
  /// The same, but with blanks inside, as many writers leave out the quotes.
  ArffWord take_phrase();
  /// Whether one is left outside quotes and comments. Otherwise blanks separate the values.
  bool has_comma() const;

  [[noreturn]] void refuse(std::string_view fault) const;

 private:
  void skip_blanks();
  ArffWord take_until(std::string_view ends);
  std::string take_quoted();

  std::string_view rest_;
  const Origin& origin_;
  std::size_t number_;
};

}  // namespace dagboot
