#include "support/variability.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "support/indicators.hpp"

namespace dagboot::testing {
namespace {

void expect_sound_test(const TestResult& test) {
  for (const auto& number : {test.statistic, test.log10_p, test.log10_p_bounded}) {
    EXPECT_TRUE(std::isfinite(number.value_or(0))) << test.key;
  }
  for (const auto& p : {test.p, test.p_bounded, test.p_upper}) {
    EXPECT_TRUE(p.value_or(0) >= 0 && p.value_or(0) <= 1) << test.key;
  }
  EXPECT_TRUE(test.p || !test.informative) << test.key;
  EXPECT_TRUE(test.informative || !test.note.empty()) << test.key;
}

void expect_sound_measures(const Variability& result) {
  for (const Measures& measures : {static_cast<const Measures&>(result), result.reduced}) {
    for (const Measure& measure : {measures.total, measures.generalized, measures.frobenius}) {
      EXPECT_TRUE(std::isfinite(measure.value) && measure.value >= 0);
      EXPECT_TRUE(measure.normalized >= 0 && measure.normalized <= 1);
      EXPECT_EQ(measure.stability, 1 - measure.normalized);
      for (const TestResult& test : measure.tests) expect_sound_test(test);
    }
  }
}

TEST(Variability, BitRowsGiveWhatTheWholeMatrixGives) {
  RandomStream random(1, 0, Purpose::sample);
  for (int trial = 0; trial < 60; ++trial) {
    const std::size_t m = 2 + random.below(140);
    const auto indicators = random_indicators(m, 1 + random.below(90), random.uniform(), random);
    const Variability fast = measure_variability(indicators, {.draws = 0});
    const Variability plain = measure_variability(covariance_of(indicators), m, {.draws = 0});
    EXPECT_NEAR(fast.total.value, plain.total.value, 1e-12);
    EXPECT_NEAR(fast.frobenius.normalized, plain.frobenius.normalized, 1e-12);
    EXPECT_NEAR(p_of(fast.frobenius, "nagao"), p_of(plain.frobenius, "nagao"), 1e-9);
    EXPECT_NEAR(fast.log10_determinant.value_or(1), plain.log10_determinant.value_or(1), 1e-8);
    EXPECT_EQ(fast.reduced_edges, plain.reduced_edges);
  }
}

TEST(Variability, MeanDistanceIsThatBetweenPairsOfReplicates) {
  const Variability result = measure_variability(indicators_of({"1100", "1010", "0011"}));
  EXPECT_DOUBLE_EQ(result.mean_distance.value_or(0), (2 + 4 + 2) / 3.0);
}

TEST(Variability, IsSoundAtEverySmallSize) {
  RandomStream random(1, 0, Purpose::sample);
  for (const std::size_t m : {1, 2, 3, 4, 8}) {
    for (const std::size_t k : {0, 1, 2, 3, 7, 8}) {
      for (const double density : {0.0, 0.3, 0.5, 0.5, 0.5, 1.0}) {
        SCOPED_TRACE(::testing::Message() << "m = " << m << ", k = " << k);
        const auto indicators = random_indicators(m, k, density, random);
        expect_sound_measures(measure_variability(indicators, {.draws = 20}));
      }
    }
  }
}

TEST(Variability, EqualReplicatesArePerfectlyStable) {
  const Variability result =
      measure_variability(indicators_of(std::vector<std::string>(20, "101")));
  EXPECT_EQ(result.mean_distance, 0);
  EXPECT_EQ(result.total.stability + result.generalized.stability + result.frobenius.stability, 3);
  EXPECT_EQ(result.reduced.edges, 0);
  EXPECT_EQ(result.reduced.generalized.stability, 1);
  EXPECT_EQ(p_of(result.total, "chi_square"), 0);
  EXPECT_FALSE(test_of(result.total, "chi_square").log10_p);
  EXPECT_LT(test_of(result.total, "calibrated").log10_p.value_or(0), -10);
}

TEST(Variability, SaysWhereATestSaysNothing) {
  const Variability wide = measure_variability(indicators_of({"100", "010", "100"}));
  for (const TestResult& test : wide.generalized.tests) EXPECT_FALSE(test.p);
  for (const TestResult& test : wide.frobenius.tests) EXPECT_TRUE(test.p && !test.informative);
  for (const TestResult& test : wide.total.tests) EXPECT_TRUE(test.informative);

  const Variability single = measure_variability(indicators_of({"101"}));
  EXPECT_FALSE(single.mean_distance);
  EXPECT_EQ(p_of(single.total, "calibrated"), -1);
  EXPECT_THROW(measure_variability(IndicatorMatrix()), InputError);
  EXPECT_THROW(measure_variability({{0.2}}, 0), InputError);
}

TEST(Variability, KeepsItsDigitsWithMillionsOfEdges) {
  RandomStream random(1, 0, Purpose::sample);
  for (const std::size_t k : {499'500, 12'497'500}) {
    std::vector<std::vector<std::size_t>> rows(200);
    for (auto& row : rows) {
      for (int edge = 0; edge < 3; ++edge) row.push_back(random.below(k));
    }
    const Variability result = measure_variability({k, rows}, {.draws = 0});
    expect_sound_measures(result);
    EXPECT_NEAR(result.frobenius.normalized / result.total.normalized, 1, 1e-5);
    EXPECT_LT(test_of(result.total, "calibrated").log10_p.value_or(0), -1e7);
    EXPECT_LT(test_of(result.total, "chi_square").log10_p_bounded.value_or(0), -1e7);
    EXPECT_EQ(test_of(result.frobenius, "nagao").p_bounded, 1);
  }
}

TEST(Variability, CalibratedAndMonteCarloAgreeWithAHundredThousandReplicates) {
  RandomStream random(1, 0, Purpose::sample);
  const Variability result = measure_variability(random_indicators(100'000, 4, 0.5, random));
  expect_sound_measures(result);
  for (const Measure& measure : {result.total, result.generalized, result.frobenius}) {
    EXPECT_NEAR(p_of(measure, "calibrated"), p_of(measure, "monte_carlo"), 0.05);
    EXPECT_EQ(test_of(measure, "monte_carlo").draws, 1000);
  }
}

}  // namespace
}  // namespace dagboot::testing
