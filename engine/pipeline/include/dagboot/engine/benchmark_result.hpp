#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/network.hpp"
#include "dagboot/engine/result.hpp"

namespace dagboot {

/// What a benchmark really used. The names of its networks and of its learners are distinct.
struct BenchmarkSettings {
  std::vector<NamedNetwork> networks;
  std::vector<std::string> learners;
  /// Distinct and ascending.
  std::vector<std::size_t> rows;
  std::size_t repeats = 0;
  std::size_t replicates = 0;
  std::uint64_t seed = 1;
};

/// One learner's bootstrap on one sample.
struct BenchmarkTrial {
  /// Of both `Network::sample` and `run`, which repeat the trial.
  std::uint64_t seed = 0;
  LearnerAccuracy accuracy;
  std::size_t consensus_edges = 0;
  double mean_edges = 0;
  /// The mean number of edges in which two replicates differ; empty for a single replicate.
  std::optional<double> mean_distance;
  /// From 0, where every replicate agrees, to 1 for coin flips.
  double normalized_total_variance = 0;
  /// These two are per replicate.
  std::optional<double> evaluations;
  double seconds = 0;
};

/// One learner on one network at one sample size. The estimates are means over the repeats, so
/// their intervals cover the drawing of samples from this network.
struct BenchmarkEntry {
  /// Positions in the settings.
  std::size_t network = 0;
  std::size_t learner = 0;
  std::size_t rows = 0;
  /// One for each repeat.
  std::vector<BenchmarkTrial> trials;

  /// These two are of the consensus.
  Estimate skeleton_f1;
  Estimate shd;
  Estimate replicate_skeleton_f1;
  Estimate edge_count;
  std::optional<Estimate> distance;
  Estimate seconds;
};

/// The skeleton F1 of a learner's consensus, averaged over all networks and sample sizes.
struct BenchmarkStanding {
  std::size_t learner = 0;
  Estimate skeleton_f1;
  /// The best learner's value minus this one's, paired by repeat.
  Estimate behind_best;
};

/// Only the `seconds` differ between two benchmarks with the same settings.
struct BenchmarkResult {
  BenchmarkSettings settings;
  /// By network, then sample size, then learner.
  std::vector<BenchmarkEntry> entries;
  /// The best first.
  std::vector<BenchmarkStanding> ranking;
};

}  // namespace dagboot
