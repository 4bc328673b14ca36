#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

/// Writers differ on whether blanks separate names or belong to them, so a list has two readings.
struct BifNames {
  /// Split at commas and blanks.
  std::vector<std::string> words;
  /// Split at commas only.
  std::vector<std::string> phrases;

  const std::vector<std::string>& reading(std::size_t expected_count) const {
    return words.size() == expected_count ? words : phrases;
  }
};

/// The lexical level of BIF. Every member first skips blanks and comments, and throws an InputError
/// that names the line. A copy goes on from the same place.
class BifScanner {
 public:
  /// Both must outlive the scanner.
  BifScanner(std::string_view text, std::string_view source) : rest_(text), source_(source) {}

  bool at_end();
  /// The line of whatever comes next.
  std::size_t line();

  bool accept(char mark);
  void expect(char mark);
  /// In any letter case; `keyword` is in lower case.
  bool accept_keyword(std::string_view keyword);
  /// Up to and including its semicolon.
  void skip_statement();
  /// Skips a whole `property` statement, if one comes next.
  bool accept_property();

  /// The names up to and including the closing mark. A bar may serve as the first comma.
  BifNames names_until(char closer, bool allow_bar = false);
  double number(std::string_view expected);

  [[noreturn]] void refuse(std::size_t line, std::string_view reason) const;
  /// Says what was expected, and what comes next instead.
  [[noreturn]] void refuse_next(std::string_view expected);

 private:
  void advance(std::size_t count);
  void skip_blanks();
  std::string_view name(char closer, bool allow_bar);

  std::string_view rest_;
  std::string_view source_;
  std::size_t line_ = 1;
};

}  // namespace dagboot
