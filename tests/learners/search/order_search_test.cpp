#include "search/order_search.hpp"

#include <numeric>

#include <gtest/gtest.h>

#include "dagboot/learners/learners.hpp"
#include "learners/samples.hpp"
#include "scores/scores.hpp"

namespace dagboot::testing {
namespace {

struct Searched {
  double score;
  std::uint64_t evaluations;
};

Searched search_with(const Sample& sample, Candidates candidates, Reach reach) {
  const auto score = adaptive_score(sample, 3);
  const Problem problem{.rules = ArcRules(sample.table(), {}, {}, ArcTypes::any),
                        .score = score.get()};
  std::vector<Node> order(problem.size());
  std::iota(order.begin(), order.end(), 0);
  OrderSearch search(problem, candidates);
  search.improve(order, reach);
  search.review();
  const Dag dag = search.dag();
  double total = 0;
  for (Node node = 0; node < dag.size(); ++node) total += score->of(node, dag.parents(node));
  EXPECT_NEAR(search.score(), total, 1e-4);
  return {total, problem.scores_computed.total()};
}

TEST(OrderSearch, ShortcutsEndAsHighWithFewerScores) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Sample sample(chained_table(2000, repeated(16, 3), seed));
    const Searched plain = search_with(sample, Candidates::all, Reach::all);
    const Searched quick = search_with(sample, Candidates::shortlisted, Reach::near);
    EXPECT_NEAR(quick.score, plain.score, 1) << seed;
    EXPECT_LT(quick.evaluations, plain.evaluations) << seed;
  }
}

TEST(OrderSearch, MendedFamiliesEndAsHighAsGrownOnes) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Sample sample(chained_table(2000, repeated(16, 3), seed));
    EXPECT_NEAR(search_with(sample, Candidates::all_again, Reach::all).score,
                search_with(sample, Candidates::all, Reach::all).score, 1)
        << seed;
  }
}

// The drug raises the outcome in one group as much as it lowers it in the other, so on its own it
// shows nothing, and is on no shortlist.
TEST(OrderSearch, FindsAParentThatMattersOnlyBesideAnother) {
  const std::vector<std::string> levels{"a", "b", "c", "d"};
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    RandomStream random(seed, 0, Purpose::sample);
    std::vector<Level> drug;
    std::vector<Level> group;
    std::vector<Level> outcome;
    for (int row = 0; row < 3000; ++row) {
      drug.push_back(random.below(4));
      group.push_back(random.below(2));
      const bool is_raised = drug.back() % 2 == group.back();
      const double chance = 0.3 + 0.4 * group.back() + (is_raised ? 0.2 : -0.2);
      outcome.push_back(random.uniform() < chance ? 1 : 0);
    }
    std::vector<Column> columns{Column::categorical("drug", levels, drug),
                                Column::categorical("group", {"a", "b"}, group),
                                Column::categorical("outcome", {"a", "b"}, outcome)};
    random.shuffle(columns);
    const Table table(columns);
    // The group given the other two fits as well as the outcome does.
    const std::vector<Arc> arcs = make_learner("boss:score=adaptive")->learn({table}).dag.arcs();
    ASSERT_EQ(arcs.size(), 2) << seed;
    EXPECT_EQ(arcs[0].to, arcs[1].to) << seed;
    EXPECT_NE(table[arcs[0].to].name(), "drug") << seed;
  }
}

}  // namespace
}  // namespace dagboot::testing
