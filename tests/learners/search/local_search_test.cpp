#include "search/local_search.hpp"

#include <gtest/gtest.h>

#include "graph/ordering.hpp"
#include "learners/samples.hpp"
#include "scores/scores.hpp"

namespace dagboot::testing {
namespace {

// Every legal move in the order that breaks ties, each scored from scratch.
std::vector<Move> all_moves(const Problem& problem, const Dag& dag) {
  std::vector<Move> moves;
  const auto consider = [&](Move::Kind kind, Arc arc) {
    if (dag.has_arc(arc.from, arc.to) == (kind == Move::Kind::add)) return;
    std::vector<Arc> arcs = dag.arcs();
    std::erase(arcs, arc);
    if (kind != Move::Kind::remove) arcs.push_back(kind == Move::Kind::add ? arc : arc.reversed());
    if (!order_topologically(dag.size(), arcs)) return;
    const Dag next(dag.size(), arcs);
    double gain = 0;
    for (const Node node : {arc.from, arc.to}) {
      if (next.parents(node).size() > problem.rules.parent_limit(node)) return;
      gain +=
          problem.score->of(node, next.parents(node)) - problem.score->of(node, dag.parents(node));
    }
    moves.push_back({kind, arc, gain});
  };
  for (const Move::Kind kind : {Move::Kind::add, Move::Kind::remove, Move::Kind::reverse}) {
    for (Node tail = 0; tail < dag.size(); ++tail) {
      for (Node head = 0; head < dag.size(); ++head) {
        if (tail != head) consider(kind, {tail, head});
      }
    }
  }
  return moves;
}

// Random moves between the best ones leave stale bounds and paths of every kind.
void expect_plain_best_moves(const Table& table) {
  const Sample sample(table);
  const auto score = penalised_likelihood(sample, {.per_parameter = 1});
  const Problem problem{.rules = ArcRules(table, {}, 3), .score = score.get()};
  LocalSearch search(problem);
  RandomStream random(5, 0, Purpose::learner);
  for (int step = 0; step < 200; ++step) {
    const std::vector<Move> moves = all_moves(problem, search.graph().dag());
    const double most = std::ranges::max(moves, {}, &Move::gain).gain;
    const Move expected = *std::ranges::find_if(
        moves, [&](const Move& move) { return move.gain >= most - score_tolerance; });
    const Move best = search.best_move(-1e9, [](std::uint64_t) { return false; }).value();
    ASSERT_EQ(best.kind, expected.kind) << step;
    ASSERT_EQ(best.arc, expected.arc) << step;
    const Move next = random.below(2) == 0 ? best : moves[random.below(moves.size())];
    ASSERT_TRUE(search.is_legal(next));
    search.apply(next);
  }
}

TEST(LocalSearch, PicksTheMoveThatAPlainSearchWould) {
  expect_plain_best_moves(chained_table(300, {2, 3, 2, 2, 3, 2, 2, 2}));
  expect_plain_best_moves(chained_table(100, repeated(9, 0)));
}

TEST(LocalSearch, ClimbsToTheSameGraphWithoutTheMovesThatLose) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    std::vector<std::size_t> levels(30);
    for (std::size_t i = 0; i < levels.size(); ++i) levels[i] = 2 + i * seed % 5;
    const Sample sample(chained_table(300 * seed, levels, seed));
    const auto score = penalised_likelihood(sample, {.per_parameter = 2});
    const Problem problem{.rules = ArcRules(sample.table(), {}), .score = score.get()};
    LocalSearch plain(problem);
    LocalSearch quick(problem, LocalSearch::Moves::uphill);
    plain.climb();
    quick.climb();
    EXPECT_EQ(quick.graph().dag(), plain.graph().dag()) << seed;
  }
}

}  // namespace
}  // namespace dagboot::testing
