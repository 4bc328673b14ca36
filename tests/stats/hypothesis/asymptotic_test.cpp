#include "hypothesis/asymptotic.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "hypothesis/null_draws.hpp"

namespace dagboot {
namespace {

double null_rejection_rate(AsymptoticOutcome (*test)(const Moments&), std::size_t m,
                           std::size_t k) {
  const auto draws = draw_null_batch({m, k, 1, 0, 2000});
  double rejected = 0;
  for (const Moments& draw : *draws) rejected += test(draw).log_p < std::log(0.05) ? 1 : 0;
  return rejected / 2000;
}

TEST(CalibratedTests, RejectAboutOneInTwentyUnderTheNull) {
  for (const auto& [m, k] : {std::pair(200, 2), {200, 15}, {50, 28}, {50, 666}}) {
    SCOPED_TRACE(k);
    EXPECT_NEAR(null_rejection_rate(calibrated_total_test, m, k), 0.05, 0.02);
    if (k > m) continue;
    EXPECT_NEAR(null_rejection_rate(calibrated_frobenius_test, m, k), 0.05, 0.02);
    EXPECT_NEAR(null_rejection_rate(calibrated_generalized_test, m, k), 0.05, 0.02);
  }
}

TEST(PapersTests, AlmostNeverRejectUnderTheNull) {
  for (const auto test : {chi_square_test, normal_test, gamma_test, nagao_test}) {
    EXPECT_LT(null_rejection_rate(test, 200, 15), 0.01);
  }
}

TEST(NormalTest, BoundedPIsProportionalToATinyDeterminant) {
  const auto log_p = [](double log_d) {
    return normal_test({.replicates = 200, .edges = 50, .log_determinant = log_d})
        .log_p_bounded.value_or(0);
  };
  EXPECT_NEAR(log_p(-11) - log_p(-2000), 1989, 1e-4);
}

}  // namespace
}  // namespace dagboot
