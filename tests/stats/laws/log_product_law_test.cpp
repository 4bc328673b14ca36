#include "laws/log_product_law.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "laws/gamma_law.hpp"

namespace dagboot {
namespace {

// By the duplication formula, the product of two such gammas is the square of half of one.
TEST(LogProductLaw, IsCloseToTheExactLawOfTwoFactorsAlsoAtItsMean) {
  for (const std::size_t m : {50, 100'000}) {
    const auto law = LogProductLaw::of_gammas(m, 2);
    for (const double z : {-6.0, -3.0, -1e-3, -1e-9, 0.0, 1e-12, 1e-6, 2.0}) {
      const double x = law.mean() + z * std::sqrt(law.variance());
      const double exact = gamma_tails(static_cast<double>(m - 1), 2 * std::exp(x / 2)).lower;
      EXPECT_NEAR(law.tails(x).lower, exact, 0.2 / static_cast<double>(m)) << m << " " << z;
    }
  }
}

TEST(LogProductLaw, RisesSteadilyToOneAtTheEndOfItsRange) {
  for (const auto& [m, k] : {std::pair(2, 1), {3, 2}, {40, 39}, {200, 15}, {100'000, 1}}) {
    const auto law = LogProductLaw::of_betas(m, k);
    double previous = law.tails(1e3 * law.mean()).lower;
    for (int step = 300; step >= -300; --step) {
      const double next = law.tails(law.mean() * std::pow(1.02, step)).lower;
      ASSERT_TRUE(std::isfinite(next) && next >= previous) << m << " " << k << " " << step;
      previous = next;
    }
    EXPECT_EQ(law.tails(0).lower, 0);
  }
}

}  // namespace
}  // namespace dagboot
