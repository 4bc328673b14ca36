#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace dagboot {

/// What the spelling of a number says about the decimal mark.
enum class NumberMark : std::uint8_t {
  none,            ///< 12
  point,           ///< 1.5 and 1,234,567
  comma,           ///< 1,5 and 1.234.567
  doubtful_point,  ///< 1.234
  doubtful_comma,  ///< 1,234
  stored,          ///< a fraction that the file holds as a number, and nobody typed
};

struct Number {
  /// A doubtful mark is taken as the decimal mark.
  double value;
  NumberMark mark;
};

/// A finite number as people write it: with either decimal mark, thousands separators, an exponent,
/// a currency or a percent sign. The text is trimmed.
std::optional<Number> parse_number(std::string_view text);

/// Such as "Inf", "-infinity" or "1e999".
bool spells_infinity(std::string_view text);

}  // namespace dagboot
