#include "wider/curves.hpp"

#include <gmock/gmock.h>

#include "learners/signals.hpp"
#include "scores/scores.hpp"
#include "wider/curves_score.hpp"
#include "wider/line_scan.hpp"

namespace dagboot::testing {
namespace {

// u is a U of a, and p the product of a and b.
Table curved_table(std::uint64_t seed) {
  Signals signals(800, seed);
  const Signal a = signals.fresh();
  const Signal b = signals.fresh();
  Signal product(a.size());
  std::ranges::transform(a, b, product.begin(), std::multiplies());
  return Table(
      {Column::continuous("a", a), Column::continuous("b", b),
       Column::continuous("p", signals.following(product, 0.8)),
       Column::continuous("u", signals.following(mapped(a, [](double x) { return x * x; }), 0.7))});
}

TEST(Curves, FindsAUAndAProductThatRankMisses) {
  int right = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const Dag dag = learn(curved_table(seed), *make_learner("boss:score=curves")).dag;
    right += dag == Dag(4, {{0, 2}, {1, 2}, {0, 3}}) ? 1 : 0;
  }
  EXPECT_GE(right, 9);
  EXPECT_FALSE(learn(curved_table(1), *make_learner("boss:score=rank")).dag.adjacent(1, 2));
}

TEST(Curves, ScoresAStraightFamilyAsRankDoes) {
  Signals signals(800, 1);
  const Signal a = signals.fresh();
  const Sample sample(
      Table({Column::continuous("a", a), Column::continuous("b", signals.following(a, 0.6))}),
      AsRanks{});
  const std::vector<Node> parents{0};
  EXPECT_NEAR(curves_score(sample, {}, {})->of(1, parents), rank_score(sample, {})->of(1, parents),
              1e-9);
}

TEST(Curves, EstimatesTheGainsOfThePlainScore) {
  const Sample sample(curved_table(1), AsRanks{});
  const std::unique_ptr<Score> score = curves_score(sample, {}, {});
  const std::vector<Node> parents{0};
  for (const auto& [child, other] : {Arc{2, 1}, Arc{3, 1}}) {
    const std::vector<Node> candidates{other};
    const FamilyGains plain = score->family_scorer(child)->gains(parents, candidates);
    const FamilyGains quick = score->estimating_scorer(child)->gains(parents, candidates);
    EXPECT_NEAR(quick.score, plain.score, 1e-6);
    // An estimate keeps the child's form and terms, so it may fall short.
    EXPECT_LE(quick.additions[0], plain.additions[0] + 1e-6);
    EXPECT_LE(quick.removals[0], plain.removals[0] + 1e-6);
    EXPECT_EQ(quick.additions[0] > 0, child == 2);
  }
}

TEST(Curves, ScoresAFamilyWithAWideLabelAsAPlainRegressionDoes) {
  constexpr std::size_t levels = 25;
  std::vector<Column> columns = curved_table(1).columns();
  std::vector<Level> codes(columns[0].size());
  Signal moved(columns[3].values().begin(), columns[3].values().end());
  for (std::size_t row = 0; row < codes.size(); ++row) {
    codes[row] = row % levels;
    moved[row] += 0.3 * std::sin(codes[row]);
  }
  columns[3] = Column::continuous("u", moved);
  columns.push_back(Column::categorical("label", std::vector<std::string>(levels, "a"), codes));
  const Sample sample(Table(columns), AsRanks{});
  const std::unique_ptr<Score> score = curves_score(sample, {}, {});
  const std::vector<Node> label{4};
  // Without a curved parent, and with the offer of one, only the way to the number differs.
  ASSERT_EQ(score->curved_parents(3, std::vector<Node>{0, 4}), std::vector<Node>{0});
  const RankScore plain(sample, {}, {}, floor_of_curves);
  const std::unique_ptr<FamilyScorer> scorer = score->estimating_scorer(3);
  const FamilyGains without = scorer->gains({}, label);
  const FamilyGains with = scorer->gains(label, {});
  EXPECT_NEAR(with.score, plain.of(3, label), 1e-6);
  EXPECT_NEAR(without.additions[0], plain.of(3, label) - plain.of(3, {}), 1e-6);
  EXPECT_NEAR(with.removals[0], -without.additions[0], 1e-6);
}

TEST(RankBlocks, GivesAddedColumnsThePlainCorrelations) {
  Signals signals(1500, 1);
  std::vector<Numbers> all{signals.fresh()};
  while (all.size() < 60) all.push_back(signals.following(all.back(), 0.9));
  Numbers far_off = all[0];
  for (double& number : far_off) number += 1e6;
  for (Numbers& column : all) standardise(column);
  const RankBlocks narrow(Table({Column::continuous("a", far_off)}), {true}, chosen_kernels());
  const RankBlocks wide(RankBlocks(narrow, std::vector<Numbers>(all.begin() + 1, all.begin() + 5)),
                        std::vector<Numbers>(all.begin() + 5, all.end()));
  const PlainGram plain(all);
  for (Node first = 0; first < all.size(); ++first) {
    for (Node second = 0; second < all.size(); ++second)
      ASSERT_NEAR(wide.correlations(first)[second], plain(first, second), 1e-6);
  }
}

TEST(Curves, WorksWithEveryAlgorithmThatNeedsNoEquivalence) {
  for (const std::string name : {"hc", "tabu"})
    EXPECT_TRUE(learn(curved_table(1), *make_learner(name + ":score=curves")).dag.has_arc(0, 3));
  EXPECT_THROW(make_learner("ges:score=curves"), InputError);
}

TEST(LineScan, GivesTheFitOfAddingEachColumn) {
  Signals signals(300, 1);
  std::vector<Numbers> columns{signals.fresh()};
  while (columns.size() < 15) columns.push_back(signals.following(columns.back(), 0.6));
  for (Numbers& column : columns) standardise(column);
  const PlainGram gram(columns);
  const std::vector<Gram> layers{gram.view(), gram.view()};
  GrowingRegression regression(layers, 11);
  regression.push(12, 3);
  LineScan scan;
  for (const Kernels* kernels : available_kernels()) {
    const std::span<const double> scanned = scan.log_likelihoods(regression, 11, 2, *kernels);
    for (Node column = 0; column < 11; ++column) {
      regression.push(column);
      EXPECT_NEAR(scanned[column], 2 + regression.log_likelihood(), 1e-8) << kernels->name;
      regression.pop_to(3);
    }
  }
}

TEST(Background, LeavesTheCovariancesGivenAFactorThatIsOnlyEstimated) {
  Signals signals(500, 1);
  Numbers estimate = signals.fresh();
  Numbers column = signals.following(estimate, 0.7);
  standardise(estimate);
  standardise(column);
  const double correlation = dot(estimate, column) / 500;
  Background background;
  background.add(estimate, 0.6);
  background.remove_from(column);
  EXPECT_NEAR(dot(column, column) / 500, 1 - 0.6 * correlation * correlation, 1e-12);
}

}  // namespace
}  // namespace dagboot::testing
