#include "wider/curves.hpp"

#include <gmock/gmock.h>

#include "learners/signals.hpp"
#include "scores/scores.hpp"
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
