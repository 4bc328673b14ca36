#pragma once

#include <span>
#include <vector>

#include "dagboot/engine/result.hpp"
#include "summary/measures.hpp"

namespace dagboot {

/// A series for each of `mean_figures()`.
using LearnerSeries = std::vector<Series>;

/// Compares each of the result's learners with each later one. `series` has an entry for each.
std::vector<Comparison> compare_learners(const BootstrapResult& result,
                                         std::span<const LearnerSeries> series);

}  // namespace dagboot
