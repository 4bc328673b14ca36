#pragma once

#include <vector>

#include "dagboot/stats/error.hpp"
#include "moments/square_matrix.hpp"

namespace dagboot {

/// The upper triangle of a user's Σ. Throws InputError, naming the place, unless it is square,
/// finite, symmetric and positive semi-definite, with variances in [0, 1/4], all up to the
/// rounding that its digits show.
SquareMatrix checked_covariance(const std::vector<std::vector<double>>& cells,
                                const StopCheck& should_stop = {});

}  // namespace dagboot
