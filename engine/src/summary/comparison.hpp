#pragma once

#include <span>
#include <vector>

#include "dagboot/engine/result.hpp"
#include "summary/series.hpp"

namespace dagboot {

/// Compares each of the result's learners with each later one. `series` has an entry for each.
std::vector<Comparison> compare_learners(const BootstrapResult& result,
                                         std::span<const LearnerSeries> series);

}  // namespace dagboot
