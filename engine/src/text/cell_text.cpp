#include "text/cell_text.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <cwctype>

#include <fmt/core.h>

namespace dagboot {
namespace {

constexpr std::array<std::string_view, 11> space_characters = {
    " ", "\t", "\n", "\r", "\f", "\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};

bool is_visible_ascii(char letter) { return is_ascii(letter) && letter > ' '; }

char32_t decode_utf8(std::string_view character) {
  char32_t code = static_cast<unsigned char>(character[0]) & (0xFF >> (character.size() + 1));
  for (const unsigned char byte : character.substr(1)) code = code << 6 | (byte & 0x3F);
  return code;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const int trailing = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text.push_back(static_cast<char>(0xFF80 >> trailing | code >> 6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) {
    text.push_back(static_cast<char>(0x80 | (code >> 6 * i & 0x3F)));
  }
}

char32_t fold_character(char32_t code) {
  // Not the user's locale, on which no result may depend.
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  return unicode == nullptr ? code : towlower_l(towupper_l(code, unicode), unicode);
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
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  const auto continues = [](char byte) { return (byte & 0xC0) == 0x80; };
  if (text.size() < length || !std::ranges::all_of(text.substr(1, length - 1), continues)) return 0;
  const char32_t code = decode_utf8(text.substr(0, length));
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return overlong || surrogate || code > 0x10FFFF ? 0 : length;
}

std::string fold_case(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    const std::size_t length = std::max<std::size_t>(utf8_length(text), 1);
    if (length > 1) {
      append_utf8(folded, fold_character(decode_utf8(text.substr(0, length))));
    } else {
      folded += text[0] >= 'A' && text[0] <= 'Z' ? static_cast<char>(text[0] - 'A' + 'a') : text[0];
    }
    text.remove_prefix(length);
  }
  return folded;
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

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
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
  std::string list;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    if (i == most) return list + fmt::format(" and {} more", texts.size() - most);
    if (i > 0) list += i + 1 == texts.size() ? " and " : ", ";
    list += excerpt(texts[i]);
  }
  return list;
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace dagboot
