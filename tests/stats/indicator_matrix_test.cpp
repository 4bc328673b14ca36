#include "dagboot/stats/indicator_matrix.hpp"

#include <gtest/gtest.h>

#include "dagboot/stats/error.hpp"
#include "support/indicators.hpp"

namespace dagboot::testing {
namespace {

using EdgeList = std::vector<std::size_t>;

TEST(IndicatorMatrix, GivesTheMomentsOfItsColumns) {
  const IndicatorMatrix matrix = indicators_of({"1001", "1011", "1010", "1001"});
  EXPECT_EQ(matrix.found_edges(), (EdgeList{0, 2, 3}));
  EXPECT_EQ(matrix.count(1), 0);
  EXPECT_EQ(matrix.count(3), 3);
  EXPECT_EQ(matrix.joint_probability(EdgeList{0, 2, 3}), 0.25);
  EXPECT_EQ(matrix.joint_probability(EdgeList{0, 1}), 0);
  EXPECT_EQ(matrix.joint_probability({}), 1);
  EXPECT_EQ(matrix.covariance(2, 3), 0.25 - 0.5 * 0.75);
  EXPECT_EQ(matrix.covariance(1, 3), 0);
}

TEST(IndicatorMatrix, SelectsColumnsInTheGivenOrder) {
  RandomStream random(1, 0, Purpose::sample);
  const IndicatorMatrix matrix = random_indicators(130, 9, 0.01, random);
  const EdgeList picked{8, 0, 3, 3, 5, 1};
  const IndicatorMatrix selection = matrix.select(picked);
  ASSERT_EQ(selection.edges(), picked.size());
  for (std::size_t replicate = 0; replicate < 130; ++replicate) {
    for (std::size_t i = 0; i < picked.size(); ++i) {
      ASSERT_EQ(selection.has(replicate, i), matrix.has(replicate, picked[i]));
    }
  }
}

TEST(IndicatorMatrix, TakesRepeatsAndRefusesStrayIndices) {
  const IndicatorMatrix matrix(3, {{2, 0, 2}});
  EXPECT_EQ(matrix.count(2), 1);
  EXPECT_THROW(IndicatorMatrix(3, {{3}}), InputError);
  EXPECT_THROW(matrix.count(3), InputError);
  EXPECT_THROW(matrix.has(1, 0), InputError);
}

}  // namespace
}  // namespace dagboot::testing
