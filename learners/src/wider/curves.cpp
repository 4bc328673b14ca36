// Curves and interactions on top of `rank`. It learns a straight network, looks for terms in what
// that leaves of each variable, and learns again with those on offer, until no more turn up.

#include "wider/curves.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "scores/score_table.hpp"
#include "search/order_search.hpp"
#include "wider/term_screening.hpp"

namespace dagboot {
namespace {

// A round finds the terms that the last one's hid. Further rounds add hardly any.
constexpr int most_rounds = 3;
// Chance alone gives a few promises for each variable, and the work grows with the square of their
// columns. Beyond so many, a term must look as if it paid in full.
constexpr std::size_t most_columns_with_doubtful_terms = 600;

// The graph that showed a term may have had its arcs the wrong way round, so each member of a term
// is offered it as the child.
void offer_in_each_role(const Offer& found, const CurvesBasis& basis, const ArcRules& rules,
                        CurvesScore& score) {
  const auto offer = [&](Node child, Node first, Node second) {
    const Offer own{child, std::min(first, second), std::max(first, second)};
    if (rules.allows(first, child) && rules.allows(second, child) &&
        (first != second || basis.columns[first].bends > 0) && !score.has(own)) {
      score.offer(own);
    }
  };
  offer(found.child, found.parent, found.partner);
  if (found.parent == found.partner) return offer(found.parent, found.child, found.child);
  offer(found.parent, found.child, found.partner);
  offer(found.partner, found.child, found.parent);
}

}  // namespace

Problem problem_on_ranks(const Sample& sample, const Score& score, const LearningTask& task) {
  return {.rules = ArcRules(sample.table(), task.constraints, {}, ArcTypes::any),
          .score = &score,
          .seed = task.seed,
          .should_stop = task.should_stop,
          .budget = &sample.budget()};
}

std::unique_ptr<Score> curves_score(const Sample& sample, std::optional<double> penalty,
                                    const LearningTask& task) {
  const auto basis = std::make_shared<const CurvesBasis>(sample, penalty, task);
  auto score = std::make_unique<CurvesScore>(basis);
  const Problem problem = problem_on_ranks(sample, *score, task);
  const int rounds = task.is_rough ? 1 : most_rounds;
  for (int round = 0; round < rounds && (round == 0 || !sample.budget().is_spent()); ++round) {
    const Dag before = score->promising_graph();
    const Dag dag = quick_network(problem, before);
    score->start_from(dag);
    // The terms have changed no edge, so the search for more would see what it saw before.
    if (round > 0 && dag.skeleton() == before.skeleton()) break;
    const std::vector<Promise> promises = promising_terms(*basis, *score, problem, dag);
    for (const Promise& promise : promises) {
      if (promise.paid_share < 1 &&
          score->columns() > sample.ranks().columns() + most_columns_with_doubtful_terms)
        break;
      offer_in_each_role(promise.offer, *basis, problem.rules, *score);
    }
    if (!score->take_up_offers()) break;
    // A round reads all rows of each column, and of each pair of them.
    constexpr double cells_per_unit = 3;
    constexpr double pairs_per_unit = 100;
    const auto columns = static_cast<double>(score->columns());
    sample.budget().spend(sample.rows() * columns *
                          (1 / cells_per_unit + columns / pairs_per_unit));
    // Terms that chance may have given hide no others.
    if (promises.front().paid_share < 1) break;
  }
  return score;
}

std::unique_ptr<Score> make_curves(const ScoreInput& input) {
  return curves_score(input.sample, input.spec.number("penalty"), input.task);
}

}  // namespace dagboot
