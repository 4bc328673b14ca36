#pragma once

#include <span>
#include <vector>

#include "dagboot/stats/error.hpp"
#include "moments/square_matrix.hpp"

namespace dagboot {

/// A remaining variance below this share of the largest variance is rounding error.
constexpr double rank_tolerance = 1e-10;

/// The variance of each variable given those before it, from the upper triangle of their
/// covariance. The list ends before the first that is not above `floor`.
std::vector<double> cholesky_pivots(SquareMatrix sigma, double floor,
                                    const StopCheck& should_stop = {});

/// ln det(4Σ) from the pivots of Σ.
double log_determinant_of_pivots(std::span<const double> pivots);

}  // namespace dagboot
