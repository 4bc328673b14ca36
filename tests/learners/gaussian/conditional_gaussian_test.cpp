#include <array>
#include <cmath>

#include <gtest/gtest.h>

#include "learners/samples.hpp"
#include "scores/scores.hpp"

namespace dagboot::testing {
namespace {

TEST(ConditionalGaussian, IsOneRegressionPerStratum) {
  const Table table = chained_table(900, {3, 0, 0, 0});
  double expected = 0;
  for (Level level = 0; level < 3; ++level) {
    std::vector<Row> rows;
    for (Row row = 0; row < table.row_count(); ++row) {
      if (table[0].codes()[row] == level) rows.push_back(row);
    }
    const Sample stratum(table.select_rows(rows).select_columns(std::array<Node, 3>{1, 2, 3}));
    expected += penalised_likelihood(stratum, {})->of(1, std::array<Node, 2>{0, 2});
  }
  const Sample sample(table);
  const auto score = penalised_likelihood(sample, {.per_parameter = 1});
  EXPECT_NEAR(score->of(2, std::array<Node, 3>{0, 1, 3}), expected - 3 * 4, 1e-8);
}

TEST(ConditionalGaussian, GainsNothingFromStrataOfOneRow) {
  const Sample sample(Table(
      {Column::categorical("id", {"a", "b", "c"}, {0, 1, 2}), Column::continuous("y", {1, 5, 2})}));
  const auto score = penalised_likelihood(sample, {});
  EXPECT_EQ(score->of(1, std::array<Node, 1>{0}), score->of(1, {}));
}

}  // namespace
}  // namespace dagboot::testing
