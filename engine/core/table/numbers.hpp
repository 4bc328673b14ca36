#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

using Numbers = std::vector<double>;

double dot(std::span<const double> first, std::span<const double> second);
/// Gives the numbers mean 0 and variance 1. Returns false, and leaves zeros, if they are constant.
bool standardise(std::span<double> numbers);

struct Units {
  double mean = 0;
  /// 0 for constant numbers.
  double deviation = 0;
};

/// The same, and returns what they had before. There must be a number.
Units take_off_units(std::span<double> numbers);
/// Of standardised numbers, the root of their kurtosis beyond a bell's: how much a few rows weigh.
double tail_weight(std::span<const double> numbers);

/// Whether a tenth of the numbers or more are one value, as in any column of a few levels.
bool is_coarse(std::span<const double> numbers);

Numbers in_rows(std::span<const double> numbers, std::span<const Row> rows);
/// At most so many rows, evenly spaced.
std::vector<Row> spaced_rows(std::size_t rows, std::size_t most);

/// A column as standardised numbers, with 0 for a gap: its normal scores if it has an order, and
/// otherwise indicators of up to `most_levels` of its commonest levels but one.
std::vector<Numbers> scores_of(const Column& column, std::size_t most_levels);

}  // namespace dagboot
