#pragma once

#include <string>

namespace dagboot {

inline constexpr double seconds_per_day = 86'400;

/// Such as "25:03:07" or "00:00:10.511", to the millisecond. The seconds are not negative.
std::string clock_text(double seconds);

/// Seconds since 1970 as in ISO 8601, without a time at midnight. Outside the years 1 to 9999,
/// their number.
std::string moment_text(double seconds);

}  // namespace dagboot
