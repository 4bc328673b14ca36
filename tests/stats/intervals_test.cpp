#include "intervals.hpp"

#include <cmath>
#include <vector>

#include <gtest/gtest.h>

namespace dagboot {
namespace {

TEST(WilsonInterval, MatchesTheTextbookAndReachesTheEnds) {
  EXPECT_NEAR(wilson_interval(81, 263).lower, 0.2553, 5e-5);
  EXPECT_NEAR(wilson_interval(81, 263).upper, 0.3662, 5e-5);
  EXPECT_EQ(wilson_interval(0, 20).lower, 0);
  EXPECT_NEAR(wilson_interval(0, 20).upper, 0.1611, 5e-5);
  EXPECT_EQ(wilson_interval(20, 20).upper, 1);
  EXPECT_EQ(wilson_interval(0, 0).upper, 1);
}

TEST(ShareUpperBound, SolvesTheBinomialTail) {
  EXPECT_NEAR(share_upper_bound(0, 1000), 1 - std::pow(0.05, 1e-3), 1e-14);
  EXPECT_NEAR(share_upper_bound(9, 10), std::pow(0.95, 0.1), 1e-14);
  EXPECT_EQ(share_upper_bound(10, 10), 1);
}

TEST(EstimateMean, UsesStudentsT) {
  const MeanEstimate estimate = estimate_mean(std::vector<double>{1, 2, 3, 4, 5});
  EXPECT_EQ(estimate.mean, 3);
  EXPECT_NEAR(estimate.interval.value_or(Interval{}).upper, 3 + 2.776445105 * std::sqrt(0.5), 1e-8);
  EXPECT_FALSE(estimate_mean(std::vector<double>{7}).interval);
  EXPECT_EQ(estimate_mean({}).mean, 0);
}

}  // namespace
}  // namespace dagboot
