#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace dagboot {

/// The separator that Excel's "sep=;" line names, if the text starts with one.
std::optional<char> declared_separator(std::string_view text);

/// The separator that splits most of the sample's lines into equally many clean fields; a comma
/// if none does.
char guess_separator(const std::string& sample, std::size_t skipped_lines);

/// For lines that are lists of any length: the commonest separator outside quotes and comments.
char guess_list_separator(const std::string& sample);

/// Such as "semicolon" or "blank", or else the character itself.
std::string separator_name(char separator);

/// The inverse of `separator_name`. Throws InputError.
char parse_separator(std::string_view name);

}  // namespace dagboot
