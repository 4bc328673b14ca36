#include <cmath>
#include <numeric>

#include <gtest/gtest.h>

#include "random_stream.hpp"
#include "table/numbers.hpp"

namespace dagboot {
namespace {

TEST(Sums, AgreeWithPlainLoopsAtEveryLength) {
  RandomStream random(1, 0, Purpose::sample);
  for (std::size_t size = 2; size < 40; ++size) {
    Numbers numbers(size);
    for (double& number : numbers) number = 5 + random.normal();
    const auto rows = static_cast<double>(size);
    const double squares = std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0);
    EXPECT_NEAR(dot(numbers, numbers), squares, 1e-10);

    const double mean = std::accumulate(numbers.begin(), numbers.end(), 0.0) / rows;
    const double spread = std::sqrt(squares / rows - mean * mean);
    Numbers standard = numbers;
    ASSERT_TRUE(standardise(standard));
    for (std::size_t row = 0; row < size; ++row)
      EXPECT_NEAR(standard[row], (numbers[row] - mean) / spread, 1e-7) << size;
  }
}

TEST(Sums, StandardiseHugeNumbersAndRefuseAConstant) {
  Numbers huge{-1.7e308, 1.7e308};
  ASSERT_TRUE(standardise(huge));
  EXPECT_NEAR(huge[0], -1, 1e-12);
  Numbers constant(11, 3);
  EXPECT_FALSE(standardise(constant));
  EXPECT_EQ(constant, Numbers(11, 0));
}

}  // namespace
}  // namespace dagboot
