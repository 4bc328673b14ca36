#include "random_stream.hpp"

#include <gtest/gtest.h>

namespace dagboot {
namespace {

TEST(RandomStream, EveryPartOfTheKeyMatters) {
  const auto first = RandomStream(1, 2, Purpose::resample).bits();
  EXPECT_EQ(first, RandomStream(1, 2, Purpose::resample).bits());
  EXPECT_NE(first, RandomStream(2, 2, Purpose::resample).bits());
  EXPECT_NE(first, RandomStream(1, 3, Purpose::resample).bits());
  EXPECT_NE(first, RandomStream(1, 2, Purpose::learner).bits());
}

TEST(RandomStream, NormalHasTheRightMoments) {
  RandomStream random(1, 0, Purpose::sample);
  constexpr int draws = 100'000;
  double sum = 0;
  double squares = 0;
  double fourth_powers = 0;
  for (int draw = 0; draw < draws; ++draw) {
    const double value = random.normal();
    sum += value;
    squares += value * value;
    fourth_powers += value * value * value * value;
  }
  EXPECT_NEAR(sum / draws, 0, 0.015);
  EXPECT_NEAR(squares / draws, 1, 0.02);
  EXPECT_NEAR(fourth_powers / draws, 3, 0.15);
}

}  // namespace
}  // namespace dagboot
