#pragma once

#include <exception>
#include <span>
#include <string>
#include <string_view>

namespace dagboot {

enum class Verbosity { quiet, normal, verbose };

/// Also sends the libraries' logs to standard error.
void set_verbosity(Verbosity verbosity);
Verbosity verbosity();

/// These go to standard error, made printable. --quiet leaves only errors.
void print_detail(std::string_view text);
void print_notice(std::string_view text);
void print_notices(std::span<const std::string> notices);
/// Those of a Dataset. Many come under headings, with lost rows and columns first.
void print_reading_notices(std::span<const std::string> notices);
/// Keeps the line breaks of `text` only if it is a transcript, such as another program's error.
void print_error(std::string_view text, bool is_transcript = false);

/// The reader of standard output has left, as `head` does. That is a failure, but needs no message.
class OutputClosed : public std::exception {};

/// Writes to standard output. Throws if not all of it arrived.
void print_result(std::string_view text);

}  // namespace dagboot
