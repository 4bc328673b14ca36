#pragma once

#include <vector>

#include "dagboot/engine/benchmark.hpp"

namespace dagboot {

/// Throws InputError for wrong options, or a learner that does not suit one of the networks.
BenchmarkSettings resolve_benchmark_settings(const std::vector<NamedNetwork>& networks,
                                             const Learners& learners,
                                             const BenchmarkOptions& options);

}  // namespace dagboot
