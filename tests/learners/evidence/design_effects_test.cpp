#include "evidence/design_effects.hpp"

#include <gmock/gmock.h>

#include "independence/tests.hpp"
#include "scores/score_choice.hpp"
#include "support/simulated.hpp"

namespace dagboot::testing {
namespace {

double effect_on_pair(const Dataset& data, Node first, Node second,
                      DesignEffects::Rows rows = DesignEffects::Rows::pooled) {
  return DesignEffects(Sample(data.table), {.clusters = data.clusters}, rows)(first, second);
}

TEST(DesignEffects, CountTheRowsThatEachPairHas) {
  const Table with_gaps({Column::continuous("A", {1, NAN, 3, 4, NAN, 6}),
                         Column::categorical("B", {"x", "y"}, {0, 1, gap_level, 0, 1, 1}),
                         Column::continuous("C", {1, 2, 3, 4, 5, 7})});
  const Sample filled(simulate(std::vector(3, Kind::normal), {.rows = 6}).table);
  const DesignEffects effects(filled, {.with_gaps = with_gaps});
  EXPECT_EQ(effects(0, 1), 6.0 / 3);
  EXPECT_EQ(effects(2, 0), 6.0 / 4);
  EXPECT_FLOAT_EQ(effects(1, 2), 6.0 / 5);
  EXPECT_TRUE(DesignEffects(filled, {}).empty());
}

TEST(DesignEffects, FollowMoultonsFormula) {
  for (const double share : {0.0, 0.5, 1.0}) {
    const Simulation simulation{.rows = 4000, .subjects = 400, .subject_share = share};
    const double expected = 1 + 9 * share * share;
    EXPECT_NEAR(effect_on_pair(simulate({Kind::normal, Kind::normal}, simulation), 0, 1), expected,
                0.15 * expected);
  }
  const Simulation constant{.subjects = 60, .subject_share = 1};
  EXPECT_FLOAT_EQ(effect_on_pair(simulate({Kind::label, Kind::yes_no}, constant), 0, 1), 10);
}

// Rows that follow each other with a correlation of 0.7 count (1 − 0.49) / (1 + 0.49) each.
TEST(DesignEffects, SeeDriftWithinSubjects) {
  const Dataset data =
      simulate({Kind::normal, Kind::normal}, {.rows = 20'000, .subjects = 200, .carry_over = 0.7});
  EXPECT_NEAR(effect_on_pair(data, 0, 1, DesignEffects::Rows::within_subjects), 2.9, 0.6);
}

TEST(DesignEffects, SpareATreatmentButNotTheOutcomesThatItDrives) {
  Dataset data = simulate({Kind::normal, Kind::normal}, {.rows = 1000, .subjects = 100});
  std::vector<double> doses(1000);
  for (Row row = 0; row < 1000; ++row) doses[row] = row % 10;
  std::vector<Column> columns{Column::continuous("dose", doses)};
  for (const Column& column : data.table.columns()) {
    std::vector<double> values(1000);
    std::ranges::transform(column.values(), doses, values.begin(), std::plus());
    columns.push_back(Column::continuous(column.name(), values));
  }
  data.table = Table(columns);
  EXPECT_NEAR(effect_on_pair(data, 1, 2), 1 + 9 * 0.8 * 0.8, 1);
  EXPECT_LT(effect_on_pair(data, 0, 1), 2);
}

LearningTask task_with_gaps_and_clusters(const std::vector<Kind>& kinds) {
  Simulation simulation{.rows = 300, .correlation = 0.6, .subjects = 30};
  const Dataset data = simulate(kinds, simulation);
  simulation.gaps = 0.2;
  return {.data = data.table,
          .clusters = data.clusters,
          .with_gaps = simulate(kinds, simulation).table};
}

TEST(DiscountedScores, GiveTheGainsOfSingleScores) {
  const auto near = ::testing::DoubleNear(1e-4);
  const LearningTask task = task_with_gaps_and_clusters(every_kind);
  for (const std::string name : {"bic", "rank"}) {
    const Sample sample = name == "rank" ? Sample(task.data, AsRanks{}) : Sample(task.data);
    const auto score = ScoreChoice(Spec("learner", "hc:score=" + name)).make(sample, task);
    const std::vector<Node> parents{1, 5};
    const std::vector<Node> candidates{0, 3, 4};
    const FamilyGains fast = score->family_scorer(2)->gains(parents, candidates);
    const FamilyGains plain = score->Score::family_scorer(2)->gains(parents, candidates);
    EXPECT_NEAR(fast.score, plain.score, 1e-4) << name;
    EXPECT_THAT(fast.additions, ::testing::Pointwise(near, plain.additions)) << name;
    EXPECT_THAT(fast.removals, ::testing::Pointwise(near, plain.removals)) << name;
  }
}

// Each row stands ten times, which is worth what it is worth once.
TEST(DiscountedScores, WeighRepeatedRowsAsOne) {
  const Table once =
      simulate({Kind::label, Kind::yes_no, Kind::label}, {.rows = 80, .correlation = 0.4}).table;
  LearningTask task;
  for (Row row = 0; row < 800; ++row) task.clusters.push_back(row / 10);
  const Sample few(once);
  const Sample many(once.select_rows(task.clusters));
  const auto gain = [](const std::unique_ptr<Score>& score) {
    return score->of(1, std::vector<Node>{0, 2}) - score->of(1, {});
  };
  const ScoreChoice aic(Spec("learner", "hc:score=aic"));
  EXPECT_NEAR(gain(aic.make(many, task)), 10 * gain(aic.make(few)), 1e-6);
  const auto test = discounted_test(pearson_test(many, 0.05), {many, task});
  EXPECT_NEAR((*test)(0, 1, {}).statistic, (*pearson_test(few, 0.05))(0, 1, {}).statistic, 1e-9);
}

}  // namespace
}  // namespace dagboot::testing
