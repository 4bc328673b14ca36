#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

inline constexpr std::size_t screen_width = 80;

/// Users' text with control characters and invalid UTF-8 written as escapes such as \x1b, so that
/// it cannot steer a terminal.
std::string printable(std::string_view text);

/// Printable, and cut in the middle to at most `width` columns.
std::string shortened(std::string_view text, std::size_t width);

/// Printable lines that fit the screen, each indented and ended.
std::string paragraph(std::string_view text, std::size_t indent = 0);

/// In columns, of lines that are printable.
std::size_t widest_line(std::string_view text);

/// Rows of cells in aligned columns, made printable. The n-th letter of `alignment` is 'l' or 'r'
/// for the n-th column, and the last letter holds for all others. Empty columns are left out.
std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view alignment,
                    std::size_t indent = 0);

}  // namespace dagboot
