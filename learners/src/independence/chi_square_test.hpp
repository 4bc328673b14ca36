#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "independence/critical_values.hpp"
#include "independence/independence_test.hpp"
#include "sample/sample.hpp"

namespace dagboot {

/// A test whose statistic has a chi-square distribution under independence.
class ChiSquareTest : public IndependenceTest {
 public:
  ChiSquareTest(const Sample& sample, double alpha) : sample_(sample), alpha_(alpha) {}

  Evidence judge(double statistic, double degrees) const {
    return {statistic, degrees,
            !is_too_small(statistic, degrees) && statistic >= critical_value(degrees)};
  }

  /// Below alpha = 0.3 the critical value exceeds the mean, which spares most look-ups.
  bool is_too_small(double statistic, double degrees) const {
    return degrees <= 0 || (statistic < degrees && alpha_ < 0.3);
  }

  double critical_value(double degrees) const { return critical_chi_square(degrees, alpha_); }

  /// Barndorff-Nielsen's adjusted signed root of the deviance.
  double strength(const Evidence& evidence) const final {
    const double degrees = evidence.degrees_of_freedom;
    const double excess = evidence.statistic - degrees;
    const double standardised = excess / std::sqrt(2 * degrees);
    if (standardised < 0.01) return standardised + std::numbers::sqrt2 / (3 * std::sqrt(degrees));
    const double root = std::sqrt(excess - degrees * std::log1p(excess / degrees));
    return root + std::log(standardised / root) / root;
  }

  /// Tables of counts thin out, which keeps blankets small and ends most searches early.
  std::size_t usual_most_subsets() const final {
    const bool counts = sample_.kind() == DataKind::categorical && !sample_.has_ranks();
    return counts ? std::size_t{1} << 20U : IndependenceTest::usual_most_subsets();
  }

  /// Rao and Scott's first-order correction.
  Evidence with_fewer_rows(const Evidence& evidence, double factor) const final {
    return judge(evidence.statistic / factor, evidence.degrees_of_freedom);
  }

  const Sample& sample() const { return sample_; }

  /// For two categorical variables, in each stratum.
  double degrees_per_stratum(Node first, Node second) const {
    const CountIndex& index = sample_.index();
    return static_cast<double>((index.levels(first) - 1) * (index.levels(second) - 1));
  }

 private:
  const Sample& sample_;
  double alpha_;
};

}  // namespace dagboot
