#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "dagboot/stats/indicator_matrix.hpp"
#include "dagboot/stats/variability.hpp"
#include "intervals.hpp"

namespace dagboot {

struct Spectrum {
  /// The eigenvalues of Σ that are not 0, largest first.
  std::vector<double> eigenvalues;
  /// How many replicates, from the first, they are of.
  std::size_t replicates = 0;
};

/// The work is cubic in the smaller of the numbers of replicates and of varying edges, so where
/// both are above `largest_order`, only that many replicates are used.
Spectrum covariance_spectrum(const IndicatorMatrix& indicators, std::size_t largest_order = 1000);

/// Two edges that stand in for each other: replicates tend to have one or the other.
struct Substitution {
  std::size_t first = 0;
  std::size_t second = 0;
  double covariance = 0;
  double correlation = 0;
  /// The shares of replicates that have both, and at least one.
  double both = 0;
  double either = 0;
};

/// Up to `count` pairs with a negative covariance, the most negative first, ties by column.
std::vector<Substitution> find_substitutions(const IndicatorMatrix& indicators, std::size_t count);

/// The mean distance between replicates as it would have been after the first few of them.
struct ConvergencePoint {
  std::size_t replicates = 0;
  double mean_distance = 0;
  /// 95%, by the jackknife; empty for two replicates.
  std::optional<Interval> interval;
};

/// At up to `points` numbers of replicates, the last of which is all of them.
std::vector<ConvergencePoint> trace_convergence(const IndicatorMatrix& indicators,
                                                std::size_t points = 40);

/// A statistic's distribution if every edge were a fair coin, in bins of equal width.
struct NullDistribution {
  /// Empty for the logarithm of a determinant of 0.
  std::optional<double> observed;
  Interval range;
  std::vector<double> shares;
  /// 0 where the shares are those of the calibrated law.
  std::size_t draws = 0;
};

/// Each is empty where the measure has no test that says something.
struct NullDistributions {
  /// Of the normalized total variance.
  std::optional<NullDistribution> total;
  /// Of log10 det(4Σ).
  std::optional<NullDistribution> generalized;
  /// Of ‖4Σ − I‖².
  std::optional<NullDistribution> frobenius;
};

/// From the draws of the Monte Carlo tests, given their seed, or else from the calibrated laws.
NullDistributions null_distributions(const Measures& measures, std::uint64_t seed);

}  // namespace dagboot
