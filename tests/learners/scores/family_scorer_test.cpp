#include <gmock/gmock.h>

#include "learners/samples.hpp"
#include "scores/score_choice.hpp"

namespace dagboot::testing {
namespace {

// Walks through parent sets as a search would, beside a scorer that scores each change afresh.
void expect_plain_gains(const Table& table, const std::string& name, double tolerance = 1e-8) {
  const auto near = ::testing::DoubleNear(tolerance);
  for (const Kernels* kernels : available_kernels()) {
    SCOPED_TRACE(name + " on " + kernels->name);
    const Sample sample =
        name.starts_with("rank") ? Sample(table, AsRanks{}, *kernels) : Sample(table, *kernels);
    const auto score = ScoreChoice(Spec("learner", "hc:score=" + name)).make(sample);
    const auto fast = score->family_scorer(0);
    const auto plain = score->Score::family_scorer(0);
    RandomStream random(2, 0, Purpose::learner);
    std::vector<Node> parents;
    for (int step = 0; step < 150; ++step) {
      const auto toggled = static_cast<Node>(1 + random.below(table.column_count() - 1));
      parents = (contains(parents, toggled) ? without_node : with_node)(parents, toggled);
      std::vector<Node> candidates;
      for (Node node = 1; node < table.column_count(); ++node) {
        if (!contains(parents, node)) candidates.push_back(node);
      }
      const FamilyGains family = fast->gains(parents, candidates);
      const FamilyGains expected = plain->gains(parents, candidates);
      ASSERT_NEAR(family.score, expected.score, tolerance);
      ASSERT_THAT(family.additions, ::testing::Pointwise(near, expected.additions));
      ASSERT_THAT(family.removals, ::testing::Pointwise(near, expected.removals));

      std::vector<Node> kept = candidates;
      const FamilyGains narrowed = fast->narrowed_gains(parents, kept, -2);
      std::vector<double> of_kept;
      for (std::size_t i = 0; i < candidates.size(); ++i) {
        if (contains(kept, candidates[i])) of_kept.push_back(family.additions[i]);
        ASSERT_TRUE(family.additions[i] <= -2 || contains(kept, candidates[i]));
      }
      ASSERT_THAT(narrowed.additions, ::testing::Pointwise(near, of_kept));
    }
  }
}

TEST(FamilyScorer, AgreesWithSingleScoresOfCategoricalData) {
  for (const char* name : {"bic", "ebic", "bde", "k2", "adaptive"}) {
    expect_plain_gains(chained_table(500, {3, 2, 2, 4, 40, 2, 3, 2}), name);
  }
}

TEST(FamilyScorer, AgreesWithSingleScoresOfContinuousData) {
  for (const char* name : {"bic", "ebic", "bge"}) {
    expect_plain_gains(chained_table(200, repeated(14, 0)), name);
  }
}

TEST(FamilyScorer, AgreesWithSingleScoresOfRanks) {
  for (const char* name : {"rank", "rank,penalty=2"}) {
    expect_plain_gains(chained_table(300, {3, 0, 4, 2, 0, 9, 0}), name, 1e-5);
    expect_plain_gains(chained_table(900, {12, 0, 20, 2, 0, 9}), name, 1e-4);
    // So few rows that some sets of parents are too wide.
    expect_plain_gains(chained_table(30, {0, 0, 3, 2, 0, 3, 0, 0, 0, 0}), name, 1e-5);
  }
}

TEST(FamilyScorer, AgreesWithSingleScoresOfCollinearData) {
  std::vector<Column> columns = chained_table(200, repeated(5, 0)).columns();
  const auto add_total = [&](const std::string& name, Node first, Node second) {
    std::vector<double> totals(200);
    std::ranges::transform(columns[first].values(), columns[second].values(), totals.begin(),
                           std::plus());
    columns.push_back(Column::continuous(name, totals));
  };
  add_total("total", 1, 2);
  add_total("twice", 3, 3);
  add_total("with the child", 0, 4);
  expect_plain_gains(Table(columns), "bic", 1e-6);
  expect_plain_gains(Table(columns), "rank", 1e-5);
}

}  // namespace
}  // namespace dagboot::testing
