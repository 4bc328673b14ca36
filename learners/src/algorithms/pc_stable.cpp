// Colombo and Maathuis, "Order-Independent Constraint-Based Causal Structure Learning" (2014).

#include <algorithm>
#include <array>

#include "algorithms/algorithms.hpp"
#include "independence/subsets.hpp"
#include "search/skeleton.hpp"

namespace dagboot {
namespace {

// The neighbours that no set of `size` others separates from the node. It goes set by set, since
// the tests given one set share their counts.
std::vector<Node> inseparable_neighbours(const Problem& problem, Node node,
                                         const std::vector<Node>& frozen, std::size_t size) {
  std::vector<Node> kept = frozen;
  if (frozen.size() <= size) return kept;
  const std::unique_ptr<TestSeries> tests = problem.test->series(node);
  any_subset({}, frozen, size, [&](NodeSpan given) {
    const auto is_open = [&](Node other) {
      return !contains(given, other) && !must_join(problem.rules, node, other);
    };
    const std::size_t open = std::ranges::count_if(kept, is_open);
    if (open == 0) return kept.empty();
    throw_if_stopped(problem.should_stop);
    tests->condition_on(given, open);
    std::erase_if(kept,
                  [&](Node other) { return is_open(other) && !tests->outsider(other).dependent; });
    return false;
  });
  return kept;
}

Dag learn_by_pc_stable(const Problem& problem) {
  NodeLists neighbours(problem.size());
  for (const Node node : problem.rules.varying()) {
    neighbours[node] = problem.rules.varying();
    std::erase_if(neighbours[node],
                  [&](Node other) { return !may_join(problem.rules, node, other); });
  }
  for (std::size_t size = 0; size <= problem.largest_conditioning_set; ++size) {
    if (std::ranges::all_of(neighbours, [&](const auto& list) { return list.size() <= size; }))
      break;
    neighbours = mutual_lists(problem, [&](Node node) {
      return inseparable_neighbours(problem, node, neighbours[node], size);
    });
  }
  return orient_skeleton(problem, neighbours, [&](Node first, Node second, Node middle) {
    return std::ranges::any_of(std::array{first, second}, [&](Node end) {
      return problem.can_separate(first, second, std::array{middle},
                                  without_node(neighbours[end], middle));
    });
  });
}

}  // namespace

Algorithm pc_stable(const Spec& /*spec*/) { return learn_by_pc_stable; }

}  // namespace dagboot
