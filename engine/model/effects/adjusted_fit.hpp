#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "table/numbers.hpp"

namespace dagboot {

/// The slopes of an outcome on some causes, with other columns held fixed.
struct AdjustedFit {
  /// Empty if nothing is left of a cause, or too few rows.
  Numbers slopes;
  /// Of the slopes, row by row. It does not assume one spread, or independent rows within a unit.
  Numbers covariance = {};
  /// For Student's t.
  double degrees = 0;

  /// Of the slopes times these weights.
  double value(std::span<const double> weights) const { return dot(slopes, weights); }
  double standard_error(std::span<const double> weights) const;
};

/// Least squares on those rows of the columns. `units` is as in `measure_link`.
AdjustedFit fit_adjusted(std::span<const Numbers* const> held, std::span<const Numbers> causes,
                         const Numbers& outcome, std::span<const Row> rows,
                         std::span<const std::uint32_t> units);

}  // namespace dagboot
