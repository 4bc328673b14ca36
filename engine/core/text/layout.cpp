#include "text/layout.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// C0, DEL and C1, and the characters that turn the direction of the text round.
bool steers_terminal(std::string_view character) {
  const auto is_in = [&](std::string_view first, std::string_view last) {
    return character >= first && character <= last;
  };
  return character < " " || is_in("\x7f", "\xc2\x9f") || is_in("\xe2\x80\xaa", "\xe2\x80\xae") ||
         is_in("\xe2\x81\xa6", "\xe2\x81\xa9");
}

// Of valid UTF-8. fmt pads by the columns that text takes, which are two for a Chinese character.
std::size_t columns_of(std::string_view text) {
  const std::size_t padded_width = 2 * text.size() + 1;
  return padded_width - (fmt::formatted_size("{:<{}}", text, padded_width) - text.size());
}

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

}  // namespace

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, utf8_length(text));
    if (!character.empty() && !steers_terminal(character)) {
      safe += character;
      text.remove_prefix(character.size());
      continue;
    }
    safe += text[0] == '\n' ? "\\n" : fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    text.remove_prefix(1);
  }
  return safe;
}

std::string shortened(std::string_view text, std::size_t width) {
  std::string safe = printable(text);
  if (columns_of(safe) <= width) return safe;
  // Both ends stay, since long names often differ only in a final number. No character takes more
  // columns than bytes.
  std::size_t head = (width - 2) / 2;
  std::size_t tail = safe.size() - (width - 2 - head);
  while (head > 0 && !starts_character(safe[head])) --head;
  while (tail < safe.size() && !starts_character(safe[tail])) ++tail;
  return safe.substr(0, head) + ".." + safe.substr(tail);
}

std::string paragraph(std::string_view text, std::size_t indent) {
  std::string lines(indent, ' ');
  std::size_t column = indent;
  std::istringstream words(printable(text));
  for (std::string word; words >> word;) {
    const std::size_t width = columns_of(word);
    if (column > indent) {
      const bool fits = column + 1 + width <= screen_width;
      lines += fits ? " " : '\n' + std::string(indent, ' ');
      column = fits ? column + 1 : indent;
    }
    lines += word;
    column += width;
  }
  return lines + '\n';
}

std::size_t widest_line(std::string_view text) {
  std::size_t widest = 0;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    widest = std::max(widest, columns_of(line));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return widest;
}

std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view alignment,
                    std::size_t indent) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], columns_of(printable(row[column])));
    }
  }
  std::string lines;
  for (const auto& row : rows) {
    std::string line(indent, ' ');
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (widths[column] == 0) continue;
      const std::string cell = printable(row[column]);
      const std::string padding(widths[column] - columns_of(cell), ' ');
      const bool left = alignment[std::min(column, alignment.size() - 1)] == 'l';
      line += (left ? cell + padding : padding + cell) + "  ";
    }
    line.erase(line.find_last_not_of(' ') + 1);
    lines += line + '\n';
  }
  return lines;
}

}  // namespace dagboot
