#include "text/cell_text.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>

#include <fmt/format.h>
#include <utf8proc.h>

#include "text/short_names.hpp"

namespace dagboot {
namespace {

constexpr std::array<std::string_view, 11> space_characters = {
    " ", "\t", "\n", "\r", "\f", "\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};

bool is_visible_ascii(char letter) { return is_ascii(letter) && letter > ' '; }

/// The length of the character that `text` starts with; negative if it is invalid.
utf8proc_ssize_t decode_utf8(std::string_view text, utf8proc_int32_t& code) {
  return utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), text.size(),
                          &code);
}

enum class LetterKind { other, digit, small, capital };

LetterKind letter_kind(char letter) {
  if (is_ascii_digit(letter)) return LetterKind::digit;
  if (letter >= 'A' && letter <= 'Z') return LetterKind::capital;
  return (letter >= 'a' && letter <= 'z') || !is_ascii(letter) ? LetterKind::small
                                                               : LetterKind::other;
}

}  // namespace

std::string_view trim_spaces(std::string_view text) {
  while (!text.empty() && !(is_visible_ascii(text.front()) && is_visible_ascii(text.back()))) {
    const std::size_t before = text.size();
    for (const std::string_view space : space_characters) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
    if (text.size() == before) break;
  }
  return text;
}

std::size_t utf8_length(std::string_view text) {
  if (is_ascii(text.front())) return 1;
  utf8proc_int32_t code = 0;
  return std::max<utf8proc_ssize_t>(decode_utf8(text, code), 0);
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(bytes.begin(), bytes.begin() + size);
}

std::string fold_case(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = is_ascii(text[0]) ? 0 : decode_utf8(text, code);
    if (length > 0) {
      // Letter by letter, as full folding would make "Maße" and "Masse" one level.
      append_utf8(folded, utf8proc_tolower(utf8proc_toupper(code)));
    } else {
      folded += text[0] >= 'A' && text[0] <= 'Z' ? static_cast<char>(text[0] - 'A' + 'a') : text[0];
    }
    text.remove_prefix(std::max<utf8proc_ssize_t>(length, 1));
  }
  return folded;
}

std::string normalize_text(std::string_view text) {
  std::vector<utf8proc_int32_t> codes;
  for (std::string_view rest = text; !rest.empty();) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = decode_utf8(rest, code);
    if (length < 0) return std::string(text);
    rest.remove_prefix(length);
    if (code == '\t' || code == '\n' || utf8proc_category(code) == UTF8PROC_CATEGORY_ZS) code = ' ';
    // The full-width forms of ASCII.
    if (code >= 0xFF01 && code <= 0xFF5E) code -= 0xFF01 - '!';
    const bool invisible = code == 0xAD || code == 0x200B || code == 0x2060 || code == 0xFEFF;
    if (!invisible && !(code == ' ' && !codes.empty() && codes.back() == ' '))
      codes.push_back(code);
  }
  std::string spaced;
  for (const utf8proc_int32_t code : codes) append_utf8(spaced, code);
  if (std::ranges::all_of(spaced, is_ascii)) return spaced;
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> composed(
      utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(spaced.c_str())), std::free);
  if (!composed) throw std::bad_alloc();
  return reinterpret_cast<const char*>(composed.get());
}

std::vector<std::string> split_words(std::string_view text) {
  std::vector<std::string> words;
  LetterKind previous = LetterKind::other;
  for (const char letter : text) {
    const LetterKind kind = letter_kind(letter);
    const bool continues =
        kind == previous || (previous == LetterKind::capital && kind == LetterKind::small);
    previous = kind;
    if (kind == LetterKind::other) continue;
    if (!continues) words.emplace_back();
    words.back() += letter;
  }
  for (std::string& word : words) word = fold_case(word);
  return words;
}

std::string join_texts(std::span<const std::string> texts, std::string_view joint) {
  std::string joined;
  for (const std::string& text : texts) {
    if (&text != texts.data()) joined += joint;
    joined += text;
  }
  return joined;
}

bool is_valid_utf8(std::string_view text) {
  for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
    length = utf8_length(text);
    if (length == 0) return false;
  }
  return true;
}

bool resembles_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

std::string_view cell_content(std::string_view cell) {
  cell = trim_spaces(cell);
  if (cell.starts_with('\'') && resembles_formula(cell)) cell.remove_prefix(1);
  return cell;
}

std::string excerpt(std::string_view text, std::size_t longest) {
  std::string shown = "'";
  while (!text.empty() && shown.size() <= longest) {
    const std::size_t length = utf8_length(text);
    const auto lead = static_cast<unsigned char>(text[0]);
    const bool control = lead < ' ' || lead == 0x7F || (length == 2 && text < "\u00A0");
    if (length == 0 || control) {
      shown += lead == '\n' ? "\\n" : fmt::format("\\x{:02X}", lead);
      text.remove_prefix(1);
    } else {
      shown += text.substr(0, length);
      text.remove_prefix(length);
    }
  }
  return shown + (text.empty() ? "'" : "...'");
}

std::string excerpt_list(std::span<const std::string> texts, std::size_t most) {
  constexpr std::size_t listed_width = 60;
  // Long texts often start alike, as the options of a survey's question do.
  const auto is_long = [](const std::string& text) { return text.size() > listed_width; };
  std::vector<Variable> all;
  if (texts.size() > 1 && std::ranges::any_of(texts, is_long)) {
    for (const std::string& text : texts) all.push_back({text});
  }
  std::string list;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    if (i == most) return list + fmt::format(" and {} more", texts.size() - most);
    if (i > 0) list += i + 1 == texts.size() ? " and " : ", ";
    list += all.empty() ? excerpt(texts[i]) : '\'' + short_name(all, i, listed_width) + '\'';
  }
  return list;
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace dagboot
