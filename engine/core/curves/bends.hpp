#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "table/numbers.hpp"

namespace dagboot {

inline constexpr std::size_t most_bends = 8;
/// A curve takes the first so many of them: a parabola, or a spline of growing detail.
inline constexpr std::array<std::size_t, 4> curve_widths{1, 3, 5, most_bends};

/// The functions of a standardised number that a curve adds to its straight line. The first is the
/// square. The others are Chebyshev polynomials of the number drawn into (−1, 1), so that they
/// level off in the tails, where a few rows would otherwise decide them.
std::array<double, most_bends> bends_of(double number);
/// Sets each of the columns to the bend of its position.
void write_bends(std::span<const double> numbers, std::span<Numbers> columns);

/// How many of them differ on these numbers, and have enough rows.
std::size_t usable_bends(std::span<const double> numbers);

}  // namespace dagboot
