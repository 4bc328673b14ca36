#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "gaussian/partial_covariance.hpp"
#include "threads/evaluation_counter.hpp"

namespace dagboot {

/// Whether conditioning on some set of the later variables brings the correlation of the first two
/// below `critical[size of the set]`. `critical` must not decrease, and limits the size.
///
/// Continuous variables have large blankets, since a test loses little power to conditioning. So
/// this skips whole families of sets by a bound. It gives up, with no answer, after about the work
/// that `most_subsets` subsets would take.
std::optional<bool> some_set_weakens(PartialCovariance covariance, std::span<const double> critical,
                                     std::size_t most_subsets,
                                     const EvaluationCounter& evaluations);

}  // namespace dagboot
