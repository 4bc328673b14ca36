#include <cmath>
#include <numbers>

#include <gtest/gtest.h>

#include "scores/score_choice.hpp"

namespace dagboot::testing {
namespace {

double score_on(const Table& table, const std::string& options, Node child,
                const std::vector<Node>& parents) {
  const Sample sample(table);
  return ScoreChoice(Spec("learner", "hc:" + options)).make(sample)->of(child, parents);
}

// Given A and B, C splits 2:1, 1:0, 0:2 and 1:1. There are 8 rows, 3 variables and 4 parameters.
TEST(ExtendedBic, FollowsItsFormulaOnCategoricalData) {
  const Table table({Column::categorical("A", {"0", "1"}, {0, 0, 0, 0, 1, 1, 1, 1}),
                     Column::categorical("B", {"0", "1"}, {0, 0, 0, 1, 0, 0, 1, 1}),
                     Column::categorical("C", {"0", "1"}, {0, 0, 1, 0, 1, 1, 0, 1})});
  const double log_likelihood = 2 * std::log(2.0 / 3) + std::log(1.0 / 3) + 2 * std::log(0.5);
  EXPECT_NEAR(score_on(table, "score=ebic", 2, {0, 1}),
              log_likelihood - 4 * std::log(8) / 2 - 2 * std::log(3), 1e-12);
  EXPECT_NEAR(score_on(table, "score=ebic,penalty=3", 2, {0, 1}),
              log_likelihood - 3 * 4 * std::log(8) / 2 - 2 * std::log(3), 1e-12);
  EXPECT_NEAR(score_on(table, "score=ebic", 2, {}), 8 * std::log(0.5) - std::log(8) / 2, 1e-12);
}

// Y is 2 X plus residuals of ±1. There are 4 rows, 3 variables and 3 parameters.
TEST(ExtendedBic, FollowsItsFormulaOnContinuousData) {
  const Table table({Column::continuous("X", {-1, -1, 1, 1}),
                     Column::continuous("Y", {-3, -1, 1, 3}),
                     Column::continuous("Z", {1, 5, 2, 4})});
  const double log_likelihood = -4 * (std::log(2 * std::numbers::pi) + 1) / 2;
  EXPECT_NEAR(score_on(table, "score=ebic", 1, {0}),
              log_likelihood - 3 * std::log(4) / 2 - std::log(3), 1e-12);
}

}  // namespace
}  // namespace dagboot::testing
