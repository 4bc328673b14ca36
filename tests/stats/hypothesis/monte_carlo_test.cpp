#include <array>
#include <atomic>
#include <cmath>

#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include "hypothesis/null_draws.hpp"
#include "support/indicators.hpp"
#include "support/variability.hpp"

namespace dagboot::testing {
namespace {

std::array<double, 3> extremeness_of(const Variability& result) {
  return {-result.total.value, -result.generalized.value,
          test_of(result.frobenius, "nagao").statistic.value_or(0)};
}

// Every matrix of fair coins of this size, each through the path that observed data take.
std::array<double, 3> enumerate_p_values(const Variability& observed) {
  const std::size_t k = observed.edges;
  const std::size_t cells = observed.replicates * k;
  std::array<double, 3> p{};
  for (std::size_t coins = 0; coins < 1U << cells; ++coins) {
    std::vector<std::vector<std::size_t>> rows(observed.replicates);
    for (std::size_t cell = 0; cell < cells; ++cell) {
      if (((coins >> cell) & 1U) != 0) rows[cell / k].push_back(cell % k);
    }
    const auto draw = extremeness_of(measure_variability({k, rows}, {.draws = 0}));
    for (std::size_t i = 0; i < 3; ++i) {
      if (draw[i] >= extremeness_of(observed)[i] - 1e-12) p[i] += std::pow(0.5, cells);
    }
  }
  return p;
}

TEST(MonteCarlo, CountsTiesAsEnumerationDoes) {
  for (const auto& indicators :
       {indicators_of({"10", "11", "00", "00", "01"}),
        indicators_of({"10", "10", "00", "00", "00"}), indicators_of({"1000", "1100", "0010"})}) {
    // More than one batch.
    const Variability result = measure_variability(indicators, {.draws = 40'000});
    const auto exact = enumerate_p_values(result);
    EXPECT_NEAR(p_of(result.total, "monte_carlo"), exact[0], 0.01);
    EXPECT_NEAR(p_of(result.generalized, "monte_carlo"), result.edges == 2 ? exact[1] : -1, 0.01);
    EXPECT_NEAR(p_of(result.frobenius, "monte_carlo"), exact[2], 0.01);
  }
}

TEST(MonteCarlo, DrawsDependOnTheirIndexAndNotOnTheThreads) {
  // Batches of different lengths, so that the second is not the first remembered.
  const auto draw_with = [](int threads, std::size_t first, std::size_t count) {
    return tbb::task_arena(threads).execute([&] {
      return draw_null_batch({70, 9, 5, first, count});
    });
  };
  const auto serial = draw_with(1, 0, 300);
  const auto parallel = draw_with(tbb::task_arena::automatic, 100, 200);
  for (std::size_t i = 0; i < 200; ++i) {
    ASSERT_EQ((*serial)[100 + i].null_distance, (*parallel)[i].null_distance);
    ASSERT_EQ((*serial)[100 + i].log_determinant, (*parallel)[i].log_determinant);
  }
  EXPECT_EQ(draw_with(1, 0, 300), serial);
  EXPECT_NE(draw_null_batch({70, 9, 6, 0, 300})->front().null_distance,
            serial->front().null_distance);
}

TEST(MonteCarlo, TheVariancesAloneBoundTheSameDraws) {
  for (const std::size_t m : {2, 7, 70}) {
    const auto whole = draw_null_batch({m, 150, 1, 0, 50, false});
    const auto bounded = draw_null_batch({m, 150, 1, 0, 50, true});
    for (std::size_t i = 0; i < 50; ++i) {
      ASSERT_EQ((*bounded)[i].variance_deficit, (*whole)[i].variance_deficit);
      ASSERT_LE((*bounded)[i].null_distance, (*whole)[i].null_distance * (1 + 1e-12));
    }
  }
}

TEST(MonteCarlo, StopsWhenAskedAndRemembersNothingOfIt) {
  std::atomic<int> asked = 0;
  const NullBatch batch{50, 3, 77, 0, 500};
  EXPECT_THROW(draw_null_batch(batch, [&] { return ++asked > 100; }), Interrupted);
  const auto draws = draw_null_batch(batch);
  for (const Moments& draw : *draws) ASSERT_EQ(draw.edges, 3);
}

TEST(MonteCarlo, SkipsOnlyTheDefaultDrawsWhereTheyAreSlow) {
  const IndicatorMatrix large(24'753, std::vector<std::vector<std::size_t>>(200));
  const TestResult skipped = test_of(measure_variability(large).total, "monte_carlo");
  EXPECT_FALSE(skipped.p || skipped.informative || skipped.note.empty());

  const TestResult asked = test_of(measure_variability(large, {.draws = 2}).total, "monte_carlo");
  EXPECT_EQ(asked.p, 0);
  EXPECT_FALSE(asked.log10_p);
  EXPECT_NEAR(asked.p_upper.value_or(0), 1 - std::sqrt(0.05), 1e-12);
  EXPECT_EQ(measure_variability(large, {.draws = 0}).total.tests.size(), 2);
}

}  // namespace
}  // namespace dagboot::testing
