#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include <gmock/gmock.h>

#include "dagboot/learners/learners.hpp"
#include "independence/tests.hpp"
#include "learners/samples.hpp"
#include "learners/signals.hpp"
#include "scores/scores.hpp"

namespace dagboot::testing {
namespace {

double quantile_by_bisection(double probability) {
  double low = -10;
  double high = 10;
  for (int step = 0; step < 60; ++step) {
    const double middle = (low + high) / 2;
    (std::erfc(-middle / std::numbers::sqrt2) / 2 < probability ? low : high) = middle;
  }
  return low;
}

Signal plain_normal_scores(const Signal& values) {
  Signal scores;
  for (const double value : values) {
    double rank = 0;
    for (const double other : values) rank += other == value ? 0.5 : other < value;
    scores.push_back(quantile_by_bisection(rank / static_cast<double>(values.size())));
  }
  return scores;
}

std::vector<Signal> plain_block(const Column& column) {
  if (!column.is_categorical()) {
    return {plain_normal_scores({column.values().begin(), column.values().end()})};
  }
  const std::vector<Level>& order = column.variable().order;
  std::vector<Signal> block(order.empty() ? column.level_count() - 1 : 1);
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (const Level code : column.codes()) {
      block[i].push_back(order.empty() ? code == i
                                       : std::ranges::find(order, code) - order.begin());
    }
  }
  return order.empty() ? block : std::vector<Signal>{plain_normal_scores(block[0])};
}

// ln det Σ(child given parents), up to a constant of the child, by Gram and Schmidt on the rows.
double plain_log_residual(const Table& table, Node child, const std::vector<Node>& parents) {
  std::vector<Signal> columns{Signal(table.row_count(), 1)};
  for (const Node parent : parents) {
    for (const Signal& column : plain_block(table[parent])) columns.push_back(column);
  }
  const std::size_t first_own = columns.size();
  for (const Signal& column : plain_block(table[child])) columns.push_back(column);
  const auto dot = [](const Signal& a, const Signal& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  double sum = 0;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double slope = dot(columns[i], columns[j]) / dot(columns[j], columns[j]);
      for (std::size_t row = 0; row < table.row_count(); ++row) {
        columns[i][row] -= slope * columns[j][row];
      }
    }
    if (i >= first_own) sum += std::log(dot(columns[i], columns[i]));
  }
  return sum;
}

// Two labels, two measurements of which one has ties, an ordered column and a yes/no column. No
// level is so rare that it gets a ridge.
Table columns_of_every_kind() {
  const Table table = chained_table(200, repeated(6, 0), 3);
  const auto signal = [&](Node node) {
    return Signal(table[node].values().begin(), table[node].values().end());
  };
  const auto rounded = [](double value) { return std::round(2 * value); };
  return Table({labels("a", steps(signal(0), {-0.5, 0.5})), table[1],
                Column::continuous("c", mapped(signal(2), rounded)),
                labels("d", steps(signal(3), {-1, 0, 1})).with_order({2, 0, 3, 1}),
                labels("e", steps(signal(4), {0.5})), labels("f", steps(signal(5), {-0.7, 0.7}))});
}

TEST(RankScore, IsTheDegenerateGaussianScoreOfNormalScores) {
  const Table table = columns_of_every_kind();
  const Sample sample(table, AsRanks{});
  const auto score = rank_score(sample, 1.5);
  const std::array widths{2, 1, 1, 1, 1, 2};
  const std::pair<Node, std::vector<Node>> families[] = {
      {1, {0}}, {2, {0, 1}}, {3, {1, 2}}, {4, {2, 3, 5}}, {5, {0, 3, 4}}, {0, {1, 2, 3, 4, 5}}};
  for (const auto& [child, parents] : families) {
    double expected =
        -100 * (plain_log_residual(table, child, parents) - plain_log_residual(table, child, {}));
    for (const Node parent : parents) {
      expected -= 1.5 * widths[child] * widths[parent] * std::log(200) / 2;
    }
    EXPECT_NEAR(score->of(child, parents) - score->of(child, {}), expected, 0.002) << child;
  }
}

TEST(RankScore, ChargesAnEdgeAboutWhatEbicDoesAndMoreForWiderOnes) {
  const Table table = chained_table(2000, {0, 0, 3, 3});
  const Sample sample(table, AsRanks{});
  const auto cost = [&](Node child, Node parent) {
    const std::array parents{parent};
    return rank_score(sample, 0)->of(child, parents) - rank_score(sample, {})->of(child, parents);
  };
  const double of_ebic = std::log(2000) / 2 + std::log(4);
  EXPECT_NEAR(cost(0, 1), of_ebic, 0.01);
  // The χ² of two degrees has the tail exp(−χ²/2).
  EXPECT_NEAR(cost(0, 2), -std::log(std::erfc(std::sqrt(of_ebic))), 0.1);
  EXPECT_GT(cost(2, 3), cost(0, 2) + 1);
}

TEST(RankScore, IsEqualForEquivalentGraphs) {
  const Sample sample(columns_of_every_kind(), AsRanks{});
  const auto score = rank_score(sample, {});
  for (const auto& [first, second] : {std::pair<Node, Node>(0, 5), {1, 5}, {3, 4}}) {
    const auto gain = [&](Node child, Node parent) {
      return score->of(child, std::vector<Node>{2, parent}) -
             score->of(child, std::vector<Node>{2});
    };
    EXPECT_NEAR(gain(first, second), gain(second, first), 1e-9);
  }
}

TEST(RankTest, IsBartlettsLikelihoodRatio) {
  const Table table = columns_of_every_kind();
  const Sample sample(table, AsRanks{});
  const auto test = rank_test(sample, 0.05);
  const std::vector<Node> given{1, 3};
  const double expected = (200 - 1 - 2 - 2.5) * (plain_log_residual(table, 5, given) -
                                                 plain_log_residual(table, 5, {0, 1, 3}));
  const auto series = test->series(5);
  series->condition_on(given, 1);
  const Evidence as_outsider = series->outsider(0);
  series->condition_on(std::vector<Node>{1, 0, 3}, 1);
  for (const Evidence& evidence : {(*test)(5, 0, given), as_outsider, series->member(0)}) {
    EXPECT_NEAR(evidence.statistic, expected, 0.002);
    EXPECT_EQ(evidence.degrees_of_freedom, 4);
    EXPECT_EQ(evidence.dependent, expected > 9.488);
  }
}

TEST(RankTest, FindsNothingWithNoDegreesOfFreedomLeft) {
  const Sample sample(chained_table(5, repeated(6, 0)), AsRanks{});
  EXPECT_FALSE((*rank_test(sample, 0.5))(0, 1, std::vector<Node>{2, 3}).dependent);
}

TEST(RankScore, IgnoresAnyRisingChangeOfScale) {
  const Table table = chained_table(300, repeated(8, 0));
  std::vector<Column> columns;
  for (const Column& column : table.columns()) {
    Signal values(column.values().begin(), column.values().end());
    for (double& value : values) value = 1e-9 * std::exp(3 * value);
    columns.push_back(Column::continuous(column.name(), values));
  }
  for (const char* spec : {"boss:score=rank", "gs:test=rank"}) {
    const Dag dag = make_learner(spec)->learn({table}).dag;
    EXPECT_GT(dag.arcs().size(), 4U);
    EXPECT_EQ(make_learner(spec)->learn({Table(columns)}).dag, dag);
  }
}

}  // namespace
}  // namespace dagboot::testing
