// Tsamardinos, Brown and Aliferis, "The Max-Min Hill-Climbing Bayesian Network Structure Learning
// Algorithm" (2006).

#include <algorithm>
#include <array>
#include <limits>

#include "algorithms/algorithms.hpp"
#include "independence/subsets.hpp"
#include "search/local_search.hpp"
#include "search/skeleton.hpp"

namespace dagboot {
namespace {

// The forward phase only ranks and filters, so it stops at sets of this size. The backward phase
// tries them all.
constexpr std::size_t largest_ranking_set = 3;

struct Associate {
  Node node;
  double least_strength = std::numeric_limits<double>::infinity();
};

std::vector<Node> choose_by_max_min(const Problem& problem, Node target) {
  std::vector<Associate> open;
  for (const Node node : problem.rules.varying()) {
    if (may_join(problem.rules, node, target)) open.push_back({node});
  }
  const std::unique_ptr<TestSeries> tests = problem.test->series(target);
  const auto leaves_none_open = [&](NodeSpan given) {
    throw_if_stopped(problem.should_stop);
    tests->condition_on(given, open.size());
    std::vector<Associate> still_open;
    for (const Associate& associate : open) {
      const Evidence evidence = tests->outsider(associate.node);
      if (!evidence.dependent) continue;
      still_open.push_back(
          {associate.node, std::min(associate.least_strength, problem.test->strength(evidence))});
    }
    open = std::move(still_open);
    return open.empty();
  };

  std::vector<Node> chosen;
  leaves_none_open({});
  while (!open.empty()) {
    const auto best = std::ranges::max_element(open, {}, &Associate::least_strength);
    const std::array newest{best->node};
    open.erase(best);
    const std::size_t largest = std::min(largest_ranking_set, problem.largest_conditioning_set);
    for (std::size_t older = 0; older < largest && !open.empty(); ++older) {
      any_subset(newest, chosen, older, leaves_none_open);
    }
    chosen.push_back(newest[0]);
  }
  return chosen;
}

std::vector<Node> parents_and_children(const Problem& problem, Node target) {
  std::vector<Node> kept = choose_by_max_min(problem, target);
  for (const Node node : std::vector<Node>(kept.rbegin(), kept.rend())) {
    std::vector<Node> others = without_node(kept, node);
    if (problem.can_separate(target, node, {}, others)) {
      kept = std::move(others);
    }
  }
  return kept;
}

}  // namespace

Algorithm max_min_hill_climbing(const Spec& /*spec*/) {
  return [](const Problem& problem) {
    Problem restricted{.rules = problem.rules,
                       .score = problem.score,
                       .cycles_per_sweep = problem.cycles_per_sweep,
                       .should_stop = problem.should_stop};
    restricted.rules.restrict_parents(
        mutual_lists(problem, [&](Node node) { return parents_and_children(problem, node); }));
    LocalSearch search(restricted, LocalSearch::Moves::uphill);
    search.climb();
    problem.scores_computed.add(restricted.scores_computed.total());
    return search.graph().dag();
  };
}

}  // namespace dagboot
