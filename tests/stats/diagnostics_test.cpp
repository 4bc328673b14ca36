#include "diagnostics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include <gmock/gmock.h>

#include "support/indicators.hpp"

namespace dagboot::testing {
namespace {

TEST(Spectrum, HasTheTracesAndRankOfSigma) {
  RandomStream random(1, 0, Purpose::sample);
  for (const std::size_t k : {1, 12, 90}) {
    const IndicatorMatrix indicators = random_indicators(30, k, 0.3, random);
    const Variability result = measure_variability(indicators, {.draws = 0});
    const std::vector<double> values = covariance_spectrum(indicators).eigenvalues;
    const double centre = static_cast<double>(k) / 4;
    double frobenius = static_cast<double>(k - values.size()) * centre * centre;
    for (const double value : values) frobenius += (value - centre) * (value - centre);
    EXPECT_EQ(values.size(), result.reduced.edges);
    EXPECT_TRUE(std::ranges::is_sorted(values, std::greater()));
    EXPECT_NEAR(std::accumulate(values.begin(), values.end(), 0.0), result.total.value, 1e-11);
    EXPECT_NEAR(frobenius, result.frobenius.value, 1e-8);
  }
}

TEST(Spectrum, UsesTheFirstReplicatesOfALargeMatrix) {
  const Spectrum spectrum = covariance_spectrum(indicators_of({"1000", "0100", "0011"}), 2);
  EXPECT_EQ(spectrum.replicates, 2);
  EXPECT_THAT(spectrum.eigenvalues, ::testing::ElementsAre(::testing::DoubleNear(0.5, 1e-12)));
  EXPECT_TRUE(covariance_spectrum(indicators_of({"10", "10"})).eigenvalues.empty());
}

TEST(Substitutions, AreTheMostNegativeOfAllPairs) {
  RandomStream random(1, 0, Purpose::sample);
  for (int trial = 0; trial < 30; ++trial) {
    const auto indicators = random_indicators(2 + random.below(80), 30, random.uniform(), random);
    std::vector<std::tuple<double, std::size_t, std::size_t>> expected;
    for (std::size_t i = 0; i < 30; ++i) {
      for (std::size_t j = i + 1; j < 30; ++j) {
        if (indicators.covariance(i, j) < 0)
          expected.emplace_back(indicators.covariance(i, j), i, j);
      }
    }
    std::ranges::sort(expected);
    expected.resize(std::min<std::size_t>(expected.size(), 8));
    decltype(expected) found;
    for (const Substitution& pair : find_substitutions(indicators, 8)) {
      found.emplace_back(pair.covariance, pair.first, pair.second);
    }
    ASSERT_EQ(found, expected);
  }
}

TEST(Substitutions, DescribeThePair) {
  const Substitution pair =
      find_substitutions(indicators_of({"110", "101", "101", "100"}), 5).at(0);
  EXPECT_EQ(pair.both, 0);
  EXPECT_EQ(pair.either, 0.75);
  EXPECT_NEAR(pair.correlation, -1 / std::sqrt(3), 1e-12);
}

TEST(Convergence, IsTheJackknifeOfEachPrefix) {
  const std::vector<std::string> rows{"1100", "1010", "0011", "1100", "1101", "0100"};
  const auto distance_of = [](const std::vector<std::string>& some) {
    return measure_variability(indicators_of(some), {.draws = 0}).mean_distance.value_or(-1);
  };
  const auto curve = trace_convergence(indicators_of(rows));
  ASSERT_EQ(curve.size(), 5);
  for (const ConvergencePoint& point : curve) {
    EXPECT_NEAR(point.mean_distance, distance_of({rows.begin(), rows.begin() + point.replicates}),
                1e-12);
  }
  std::vector<double> pseudo_values;
  for (int left_out = 0; left_out < 6; ++left_out) {
    std::vector<std::string> rest = rows;
    rest.erase(rest.begin() + left_out);
    pseudo_values.push_back(6 * distance_of(rows) - 5 * distance_of(rest));
  }
  EXPECT_NEAR(curve.back().interval.value_or(Interval{}).upper,
              estimate_mean(pseudo_values).interval.value_or(Interval{}).upper, 1e-12);
  EXPECT_TRUE(trace_convergence(indicators_of({"10"})).empty());
}

double mean_of_bins(const NullDistribution& bins) {
  double mean = 0;
  for (std::size_t i = 0; i < bins.shares.size(); ++i) {
    const double middle = (static_cast<double>(i) + 0.5) / static_cast<double>(bins.shares.size());
    mean += bins.shares[i] * std::lerp(bins.range.lower, bins.range.upper, middle);
  }
  return mean;
}

TEST(NullDistributions, TheLawsAgreeWithTheDrawsAndHoldACoinFlipSample) {
  RandomStream random(1, 0, Purpose::sample);
  const IndicatorMatrix indicators = random_indicators(200, 15, 0.5, random);
  const NullDistributions drawn = null_distributions(measure_variability(indicators), 1);
  const NullDistributions law =
      null_distributions(measure_variability(indicators, {.draws = 0}), 1);
  for (const auto member : {&NullDistributions::total, &NullDistributions::generalized,
                            &NullDistributions::frobenius}) {
    const NullDistribution first = (drawn.*member).value_or(NullDistribution{});
    const NullDistribution second = (law.*member).value_or(NullDistribution{});
    EXPECT_EQ(first.draws, 1000);
    EXPECT_EQ(second.draws, 0);
    const double width = first.range.upper - first.range.lower;
    EXPECT_NEAR(mean_of_bins(first), mean_of_bins(second), 0.07 * width);
    EXPECT_NEAR(first.observed.value_or(1e9), mean_of_bins(first), 0.5 * width);
  }
  EXPECT_FALSE(null_distributions(measure_variability(indicators_of({"10", "01"})), 1).generalized);
}

}  // namespace
}  // namespace dagboot::testing
