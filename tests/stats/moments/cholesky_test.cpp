#include "moments/cholesky.hpp"

#include <gtest/gtest.h>

#include "support/indicators.hpp"

namespace dagboot::testing {
namespace {

TEST(Cholesky, TilesGiveThePivotsOfPlainElimination) {
  RandomStream random(1, 0, Purpose::sample);
  for (const std::size_t size : {1, 3, 4, 5, 8, 9, 38}) {
    auto cells = covariance_of(random_indicators(60, size, 0.4, random));
    SquareMatrix sigma(size);
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = i; j < size; ++j) sigma[i][j] = cells[i][j];
    }
    const std::vector<double> pivots = cholesky_pivots(sigma, 0);
    ASSERT_EQ(pivots.size(), size);
    for (std::size_t step = 0; step < size; ++step) {
      EXPECT_NEAR(pivots[step], cells[step][step], 1e-14);
      for (std::size_t i = step + 1; i < size; ++i) {
        for (std::size_t j = step + 1; j < size; ++j) {
          cells[i][j] -= cells[i][step] * cells[step][j] / cells[step][step];
        }
      }
    }
  }
}

}  // namespace
}  // namespace dagboot::testing
