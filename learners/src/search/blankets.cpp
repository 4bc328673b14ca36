#include "search/blankets.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "search/skeleton.hpp"

namespace dagboot {
namespace {

// The smaller of two blankets without the other's variable; the second at equal size.
std::vector<Node> smaller_blanket(const NodeLists& blankets, Node first, Node second) {
  std::vector<Node> of_first = without_node(blankets[first], second);
  std::vector<Node> of_second = without_node(blankets[second], first);
  return of_first.size() < of_second.size() ? of_first : of_second;
}

bool keeps_as_neighbour(const Problem& problem, const NodeLists& blankets, Node node, Node other) {
  if (must_join(problem.rules, node, other)) return true;
  if (!may_join(problem.rules, node, other)) return false;
  if (blankets[node].size() == 1) return true;
  // Where the sizes differ both ends would run the same search, and an edge needs both anyway.
  const std::size_t others_size = blankets[other].size();
  if (other < node && others_size != 1 && others_size != blankets[node].size()) return true;
  return !problem.can_separate(node, other, {}, smaller_blanket(blankets, node, other));
}

}  // namespace

Blanket::Blanket(const Problem& problem, Node target)
    : problem_(problem),
      tests_(problem.test->series(target)),
      outsiders_(without_node(problem.rules.varying(), target)) {
  tests_->expect_growth();
}

bool Blanket::start_tests(std::size_t expected) {
  throw_if_stopped(problem_.should_stop);
  if (members_.size() > problem_.largest_conditioning_set) return false;
  tests_->condition_on(members_, expected);
  return true;
}

void Blanket::add(Node node) {
  members_.push_back(node);
  std::erase(outsiders_, node);
}

bool Blanket::add_first_dependent() {
  if (!start_tests(outsiders_.size() / 4)) return false;
  const auto found =
      std::ranges::find_if(outsiders_, [&](Node node) { return tests_->outsider(node).dependent; });
  if (found == outsiders_.end()) return false;
  add(*found);
  return true;
}

bool Blanket::add_most_dependent() {
  if (!start_tests(outsiders_.size())) return false;
  std::optional<Node> best;
  double best_strength = 0;
  for (const Node node : outsiders_) {
    const Evidence evidence = tests_->outsider(node);
    if (!evidence.dependent) continue;
    const double strength = problem_.test->strength(evidence);
    if (best && strength <= best_strength) continue;
    best = node;
    best_strength = strength;
  }
  if (best) add(*best);
  return best.has_value();
}

void Blanket::shrink() {
  while (!members_.empty()) {
    tests_->condition_on(members_, 0);
    const auto found =
        std::ranges::find_if(members_, [&](Node node) { return !tests_->member(node).dependent; });
    if (found == members_.end()) return;
    insert_sorted(outsiders_, *found);
    members_.erase(found);
  }
}

Dag learn_from_blankets(const Problem& problem, const std::function<void(Blanket&)>& find) {
  const NodeLists blankets = mutual_lists(problem, [&](Node node) {
    Blanket blanket(problem, node);
    find(blanket);
    return blanket.members();
  });
  const NodeLists neighbours = mutual_lists(problem, [&](Node node) {
    std::vector<Node> kept = blankets[node];
    std::erase_if(kept,
                  [&](Node other) { return !keeps_as_neighbour(problem, blankets, node, other); });
    return kept;
  });
  return orient_skeleton(problem, neighbours, [&](Node first, Node second, Node middle) {
    const std::vector<Node> pool = without_node(smaller_blanket(blankets, first, second), middle);
    return problem.can_separate(first, second, std::array{middle}, pool);
  });
}

}  // namespace dagboot
