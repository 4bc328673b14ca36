// Curves and interactions on top of `rank`. It learns a straight network, looks for terms in what
// that leaves of each variable, and learns again with those on offer, until no more turn up.

#include "wider/curves.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "scores/score_table.hpp"
#include "search/order_search.hpp"
#include "threads/parallel_if_costly.hpp"
#include "wider/term_screening.hpp"

namespace dagboot {
namespace {

// A round finds the terms that the last one's hid. Further rounds add hardly any.
constexpr int most_rounds = 3;

// The graph that showed a term may have had its arcs the wrong way round, so each member of a term
// is offered it as the child.
void offer_in_each_role(const Offer& found, const CurvesBasis& basis, const ArcRules& rules,
                        std::vector<Offer>& offers) {
  const auto offer = [&](Node child, Node first, Node second) {
    const Offer own{child, std::min(first, second), std::max(first, second)};
    if (rules.allows(first, child) && rules.allows(second, child) &&
        (first != second || !basis.columns[first].bends.empty()) &&
        std::ranges::count(offers, own) == 0) {
      offers.push_back(own);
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
  std::vector<Offer> offers;
  Dag dag;
  const int rounds = task.is_rough ? 1 : most_rounds;
  for (int round = 0;; ++round) {
    auto score = std::make_unique<CurvesScore>(basis, offers, dag);
    // A round reads all rows of each column, and of each pair of them.
    constexpr double cells_per_unit = 3;
    constexpr double pairs_per_unit = 100;
    const auto columns = static_cast<double>(score->columns());
    if (round > 0)
      sample.budget().spend(sample.rows() * columns *
                            (1 / cells_per_unit + columns / pairs_per_unit));
    if (round == rounds || (round > 0 && sample.budget().is_spent())) return score;
    const Problem problem = problem_on_ranks(sample, *score, task);
    dag = quick_network(problem, dag);
    std::vector<std::vector<Offer>> found(dag.size());
    const auto size = static_cast<double>(dag.size());
    parallel_if_costly(dag.size(), size * size * sample.rows(), [&](std::size_t child) {
      throw_if_stopped(task.should_stop);
      found[child] = promising_terms(*basis, *score, problem.rules, dag, child, offers);
    });
    const std::size_t before = offers.size();
    for (const std::vector<Offer>& of_child : found) {
      for (const Offer& offer : of_child) offer_in_each_role(offer, *basis, problem.rules, offers);
    }
    if (offers.size() > before) continue;
    score->start_from(std::move(dag));
    return score;
  }
}

std::unique_ptr<Score> make_curves(const ScoreInput& input) {
  return curves_score(input.sample, input.spec.number("penalty"), input.task);
}

}  // namespace dagboot
