#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

inline bool is_ascii_digit(char letter) { return letter >= '0' && letter <= '9'; }
inline bool is_ascii(char letter) { return static_cast<unsigned char>(letter) < 0x80; }

/// Without surrounding white space, of which no-break and zero-width spaces are part.
std::string_view trim_spaces(std::string_view text);

/// UTF-8 text in lower case, for comparing.
std::string fold_case(std::string_view text);

/// Text in the form in which two that look alike are equal: accents composed, each run of spaces of
/// any kind one plain space, letters and digits at their usual width, and no invisible characters.
std::string normalize_text(std::string_view text);

/// The words and numbers of a text in lower case: "very", "high", "2" for "VeryHigh_2".
std::vector<std::string> split_words(std::string_view text);

std::string join_texts(std::span<const std::string> texts, std::string_view joint);

void append_utf8(std::string& text, char32_t code);

/// The length of the UTF-8 character that `text` starts with; 0 if it is invalid or cut short.
std::size_t utf8_length(std::string_view text);

bool is_valid_utf8(std::string_view text);

/// Whether a spreadsheet would run the text as a formula, once any leading apostrophes are gone.
bool resembles_formula(std::string_view text);

/// What a cell says: trimmed, and without the apostrophe that keeps a formula text.
std::string_view cell_content(std::string_view cell);

/// Users' text for a message: in quotes, shortened, and with control characters escaped.
std::string excerpt(std::string_view text, std::size_t longest = 60);

/// Such as "'a', 'b' and 'c'", or "'a', 'b' and 7 more".
std::string excerpt_list(std::span<const std::string> texts, std::size_t most = 6);

/// Such as "1 row" or "2 rows".
std::string count_of(std::size_t count, std::string_view noun);

}  // namespace dagboot
