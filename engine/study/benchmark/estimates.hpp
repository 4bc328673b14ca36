#pragma once

#include <vector>

#include "dagboot/engine/benchmark.hpp"

namespace dagboot {

/// Sets the entry's estimates from its trials.
void estimate_over_repeats(BenchmarkEntry& entry);

/// The best first; equals keep the order in which they were given.
std::vector<BenchmarkStanding> rank_learners(const BenchmarkSettings& settings,
                                             const std::vector<BenchmarkEntry>& entries);

}  // namespace dagboot
