#pragma once

#include <cstddef>
#include <span>

#include "table/numbers.hpp"

namespace dagboot {

template <class Number>
using ColumnStarts = std::span<const Number* const>;

/// Columns of floats are fastest with a multiple of this many rows.
inline constexpr std::size_t floats_per_step = 16;

/// Fills them up with zeros to such a multiple.
void write_floats(std::span<const double> numbers, float* floats);

/// The sum of products over the rows, of left column i and right column j at i × right.size() + j.
/// Floats are twice as fast, and good to about five digits.
Numbers cross_products(ColumnStarts<float> left, ColumnStarts<float> right, std::size_t rows);

/// The same of each column from `first` on, with itself and with all before it. The entries of the
/// later columns mean nothing.
Numbers lower_products(ColumnStarts<float> columns, std::size_t rows, std::size_t first);
Numbers lower_products(ColumnStarts<double> columns, std::size_t rows);

}  // namespace dagboot
