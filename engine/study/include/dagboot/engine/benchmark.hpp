#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/benchmark_result.hpp"
#include "dagboot/engine/bootstrap.hpp"

namespace dagboot {

struct BenchmarkOptions {
  /// The sample sizes.
  std::vector<std::size_t> rows = {500, 5000};
  /// How many samples of each size to draw from each network.
  std::size_t repeats = 5;
  /// Of the bootstrap on each sample.
  std::size_t replicates = 50;
  std::uint64_t seed = 1;
  /// If empty, all that the process may use. The result does not depend on it.
  std::optional<std::size_t> threads = {};
  /// Counts the replicates of all samples together.
  ProgressCallback on_progress = {};
  StopCheck should_stop = {};
};

/// Draws samples from the networks and bootstraps every learner on each, with the same resamples
/// and the same random orders of the variables. Throws as `run` does.
BenchmarkResult benchmark(const std::vector<NamedNetwork>& networks, const Learners& learners,
                          const BenchmarkOptions& options = {});

}  // namespace dagboot
