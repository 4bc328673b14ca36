#include <cmath>
#include <numeric>

#include <gtest/gtest.h>

#include "random_stream.hpp"
#include "table/cross_products.hpp"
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
    const Units units = take_off_units(standard);
    EXPECT_NEAR(units.mean, mean, 1e-12);
    EXPECT_NEAR(units.deviation, spread, 1e-9);
    for (std::size_t row = 0; row < size; ++row)
      EXPECT_NEAR(standard[row], (numbers[row] - mean) / spread, 1e-7) << size;
  }
}

TEST(Sums, CrossProductsAgreeWithPlainLoopsAtEveryShape) {
  RandomStream random(2, 0, Purpose::sample);
  for (const std::size_t rows : {1, 7, 16, 33, 1100}) {
    std::vector<Numbers> columns;
    std::vector<std::vector<float>> rough;
    std::vector<const double*> starts;
    std::vector<const float*> rough_starts;
    for (std::size_t size = 1; size < 10; ++size) {
      for (double& number : columns.emplace_back(rows)) number = random.normal();
      write_floats(columns.back(), rough.emplace_back(rows + floats_per_step).data());
      starts.push_back(columns.back().data());
      rough_starts.push_back(rough.back().data());
      const Numbers lower = lower_products(starts, rows);
      const Numbers all = cross_products(rough_starts, rough_starts, rows);
      for (std::size_t cell = 0; cell < size * size; ++cell) {
        const Numbers& left = columns[cell / size];
        const double plain =
            std::inner_product(left.begin(), left.end(), columns[cell % size].begin(), 0.0);
        ASSERT_NEAR(all[cell], plain, 1e-3);
        ASSERT_NEAR(cell % size <= cell / size ? lower[cell] : plain, plain, 1e-10);
      }
    }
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
