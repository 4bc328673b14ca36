#pragma once

#include <cstdint>
#include <string_view>

namespace dagboot {

/// Digits and nothing else. Throws an InputError that starts with `subject`, and shows the text as
/// `shown`, or in quotes if that is empty.
std::uint64_t parse_whole_number(std::string_view subject, std::string_view text,
                                 std::string_view shown, std::uint64_t least);

}  // namespace dagboot
