#pragma once

#include <cstddef>
#include <span>

#include "gaussian/partial_covariance.hpp"
#include "threads/evaluation_counter.hpp"

namespace dagboot {

/// Whether conditioning on some set of the later variables brings the correlation of the first two
/// below `critical[size of the set]`. `critical` must not decrease, and limits the size.
///
/// Continuous variables have large blankets, since a test loses little power to conditioning. So
/// this skips whole families of sets by a bound. It gives up, with false, after about the work that
/// all subsets of 20 variables would take.
bool some_set_weakens(PartialCovariance covariance, std::span<const double> critical,
                      const EvaluationCounter& evaluations);

}  // namespace dagboot
