#include "curves/growing_regression.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "random_stream.hpp"

namespace dagboot {
namespace {

// More than the regression first has room for, each correlated with the one before.
std::vector<Numbers> related_columns() {
  RandomStream random(1, 0, Purpose::sample);
  std::vector<Numbers> columns(40, Numbers(300));
  for (std::size_t column = 0; column < columns.size(); ++column) {
    for (std::size_t row = 0; row < columns[column].size(); ++row)
      columns[column][row] = random.normal() + (column > 0 ? columns[column - 1][row] : 0);
    standardise(columns[column]);
  }
  return columns;
}

TEST(GrowingRegression, LeavesResidualsThatNoPredictorExplains) {
  const std::vector<Numbers> columns = related_columns();
  const PlainGram gram(columns);
  GrowingRegression regression(gram.view(), 0);
  regression.push(1, 39);
  regression.pop_to(33);
  Numbers residuals = columns[0];
  const Numbers slopes = regression.slopes(0);
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    for (std::size_t row = 0; row < residuals.size(); ++row)
      residuals[row] -= slopes[i] * columns[i + 1][row];
  }
  for (const Node predictor : regression.predictors())
    EXPECT_NEAR(dot(residuals, columns[predictor]), 0, 1e-4);
  EXPECT_NEAR(regression.log_likelihood(), -150 * std::log(dot(residuals, residuals) / 300), 1e-4);
}

TEST(GrowingRegression, KnowsTheFitWithoutSomePredictors) {
  const PlainGram gram(related_columns());
  const std::vector<Gram> layers{gram.view(), gram.view()};
  for (const Node targets : {1, 3}) {
    GrowingRegression all(layers, 0, targets);
    all.push(3, 30);
    GrowingRegression fewer(layers, 0, targets);
    fewer.push(7, 26);
    EXPECT_NEAR(all.log_likelihood_without(all.places_of(3, 4)), fewer.log_likelihood(), 1e-8);
  }
}

}  // namespace
}  // namespace dagboot
