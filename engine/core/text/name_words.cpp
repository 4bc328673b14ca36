#include "text/name_words.hpp"

#include <algorithm>
#include <string>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

enum class NameCharacter { other, digit, capital, letter, wide };

NameCharacter name_character(std::string_view character) {
  const char first = character[0];
  if (character == "’" || first == '\'' || (first >= 'a' && first <= 'z') || character.size() == 2)
    return NameCharacter::letter;
  // Dashes, quotation marks and their like start with E2.
  if (character.size() > 2) return first == '\xE2' ? NameCharacter::other : NameCharacter::wide;
  if (first >= 'A' && first <= 'Z') return NameCharacter::capital;
  const bool is_sign = std::string_view("+<>=%$").find(first) != std::string_view::npos;
  return is_ascii_digit(first) || is_sign ? NameCharacter::digit : NameCharacter::other;
}

}  // namespace

std::vector<std::string_view> words_in_place(std::string_view name) {
  using enum NameCharacter;
  std::vector<std::string_view> words;
  NameCharacter before = other;
  for (std::size_t at = 0, length = 0; at < name.size(); at += length) {
    length = std::max<std::size_t>(utf8_length(name.substr(at)), 1);
    const NameCharacter kind = name_character(name.substr(at, length));
    // As in "Q12" and "HbA1c", a digit starts no word after a letter.
    const bool starts =
        before == other || before == wide || kind == wide || (before == letter && kind == capital);
    if (kind != other && starts) words.push_back(name.substr(at, 0));
    if (kind != other) words.back() = {words.back().data(), words.back().size() + length};
    before = kind;
  }
  return words;
}

bool is_filler_word(std::string_view word) {
  constexpr std::string_view fillers =
      " a about all an and any apply are as at be been by can could did do does each ever "
      "following for from had has have how i if in is it its kind many me much my of on or our "
      "please "
      "select so that the their there these this those to type typically usually was we were what "
      "what's "
      "which will with would you your ";
  return fillers.find(' ' + fold_case(word) + ' ') != std::string_view::npos;
}

}  // namespace dagboot
