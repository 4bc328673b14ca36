#include <array>
#include <cmath>

#include <gtest/gtest.h>

#include "gaussian/stratified_regressions.hpp"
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

TEST(ConditionalGaussian, KeptFactorsGiveWhatAFreshEliminationGives) {
  std::vector<Column> columns = chained_table(150, {3, 4, 0, 0, 0, 0, 0, 0, 0, 0}).columns();
  columns.push_back(
      Column::continuous("copy", {columns[4].values().begin(), columns[4].values().end()}));
  const Sample sample{Table(columns)};
  StratifiedRegressions kept(sample.conditional_gaussian());
  RandomStream random(1, 0, Purpose::sample);
  std::vector<Node> nodes{2, 3, 4, 5, 6, 7, 8, 9, 10};
  for (int round = 0; round < 500; ++round) {
    std::swap(nodes[random.below(nodes.size())], nodes[random.below(nodes.size())]);
    const NodeSpan parents = NodeSpan(nodes).first(random.below(nodes.size()));
    const Node child = nodes[parents.size() + random.below(nodes.size() - parents.size())];
    const std::vector<Node> categorical = shuffled_nodes(random.below(3), random);
    const double found = kept.log_likelihood(child, categorical, parents);
    EXPECT_NEAR(found, sample.conditional_gaussian().log_likelihood(child, categorical, parents),
                1e-7);
    // Which thread asked what before must not show.
    EXPECT_EQ(found, StratifiedRegressions(sample.conditional_gaussian())
                         .log_likelihood(child, categorical, parents));
  }
}

TEST(ConditionalGaussian, GainsNothingFromStrataOfOneRow) {
  const Sample sample(Table(
      {Column::categorical("id", {"a", "b", "c"}, {0, 1, 2}), Column::continuous("y", {1, 5, 2})}));
  const auto score = penalised_likelihood(sample, {});
  EXPECT_EQ(score->of(1, std::array<Node, 1>{0}), score->of(1, {}));
}

}  // namespace
}  // namespace dagboot::testing
