#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/stats/error.hpp"
#include "dagboot/stats/indicator_matrix.hpp"

namespace dagboot {

/// A test of H0: every edge is an independent fair coin. What does not apply is left empty.
struct TestResult {
  /// chi_square, normal, gamma, saddlepoint, nagao, calibrated or monte_carlo.
  std::string key;
  std::optional<double> statistic;
  std::optional<double> p;
  /// Finite even where p underflows; empty where p is exactly 0.
  std::optional<double> log10_p;
  /// The same probability, given that the statistic lies in its possible range.
  std::optional<double> p_bounded;
  std::optional<double> log10_p_bounded;
  /// Monte Carlo only: a 95% upper bound on p, and the number of draws.
  std::optional<double> p_upper;
  std::optional<std::size_t> draws;
  /// False where the test says nothing about stability; the note then says why.
  bool informative = true;
  std::string note;
};

struct Measure {
  double value = 0;
  /// 0 where every replicate agrees, 1 for coin flips.
  double normalized = 0;
  /// 1 − normalized.
  double stability = 1;
  /// The calibrated and Monte Carlo tests come first.
  std::vector<TestResult> tests;
};

/// The three measures of the covariance matrix Σ of a set of edges.
struct Measures {
  std::size_t replicates = 0;
  std::size_t edges = 0;
  /// The mean number of edges in which two replicates differ; empty for a single replicate.
  std::optional<double> mean_distance;
  Measure total;
  Measure generalized;
  Measure frobenius;
  /// log10 det Σ, which outlives the underflow of `generalized.value`; empty where det Σ is 0.
  std::optional<double> log10_determinant;
};

struct Variability : Measures {
  /// The same for a largest set of edges whose Σ has full rank.
  Measures reduced;
  /// The columns of that set, in the order in which they were picked.
  std::vector<std::size_t> reduced_edges;
};

struct VariabilityOptions {
  /// Monte Carlo draws; 0 for none. If empty, 1000, skipped with a note where they would be slow.
  std::optional<std::size_t> draws = {};
  std::uint64_t seed = 1;
  /// Breaks ties in the reduction, first name first. If empty, the first column wins.
  std::function<std::string(std::size_t)> edge_name = {};
  StopCheck should_stop = {};
};

Variability measure_variability(const IndicatorMatrix& indicators,
                                const VariabilityOptions& options = {});

/// The same from Σ itself. Throws InputError unless it can be the covariance of 0/1 variables.
Variability measure_variability(const std::vector<std::vector<double>>& covariance,
                                std::size_t replicates, const VariabilityOptions& options = {});

}  // namespace dagboot
