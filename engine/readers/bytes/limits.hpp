#pragma once

#include <cstddef>

/// What the readers refuse to go beyond. docs/data.md states the same numbers.
namespace dagboot::limits {

inline constexpr std::size_t columns = 20'000;
inline constexpr std::size_t rows = 2'000'000'000;
inline constexpr std::size_t levels = 10'000;
inline constexpr std::size_t field_bytes = 1'000'000;
inline constexpr std::size_t line_bytes = 32'000'000;
/// For a file that is held whole, which delimited text is not.
inline constexpr std::size_t whole_file_bytes = 1'000'000'000;

inline constexpr std::size_t unpacked_bytes = 64'000'000'000;
/// Beyond `freely_unpacked_bytes`, a file may unpack to at most `unpacking_ratio` times its size.
/// Tables reach some 30 times, and deflate's utmost is about 1,000.
inline constexpr std::size_t freely_unpacked_bytes = 100'000'000;
inline constexpr std::size_t unpacking_ratio = 200;

}  // namespace dagboot::limits
