#include "graph/ancestral_graph.hpp"

#include <algorithm>

#include "graph/node_set.hpp"

namespace dagboot {

AncestralGraph::AncestralGraph(const Dag& dag, const Separations& separations,
                               const std::function<bool(Node, Node)>& comes_before)
    : marks_(dag.size()) {
  for (const Arc pair : dag.skeleton()) {
    if (separations.contains(pair)) continue;
    for (const Arc arc : {pair, pair.reversed()})
      marks_[arc.from][arc.to] = comes_before(arc.from, arc.to) ? Mark::arrow : Mark::open;
  }
  mark_colliders(dag, separations);
  for (bool changes = true; changes;) {
    changes = false;
    for (Node tail = 0; tail < marks_.size(); ++tail) {
      for (auto& [head, own] : marks_[tail]) {
        if (own != Mark::open) continue;
        own = implied_mark(tail, head);
        changes |= own != Mark::open;
      }
    }
  }
}

AncestralGraph::Mark AncestralGraph::mark(Node tail, Node head) const {
  const auto found = marks_[tail].find(head);
  return found == marks_[tail].end() ? Mark::open : found->second;
}

void AncestralGraph::mark_colliders(const Dag& dag, const Separations& separations) {
  for (Node middle = 0; middle < marks_.size(); ++middle) {
    for (const auto& [first, unused] : marks_[middle]) {
      for (const auto& [second, also_unused] : marks_[middle]) {
        if (first >= second || adjacent(first, second)) continue;
        const auto separation = separations.find({first, second});
        const bool collides = separation == separations.end()
                                  ? dag.has_arc(first, middle) && dag.has_arc(second, middle)
                                  : !contains(separation->second, middle);
        if (collides) marks_[first][middle] = marks_[second][middle] = Mark::arrow;
      }
    }
  }
}

// Rule 1 sets two marks, which stand apart here: the tail, and then the arrow that a tail implies
// where no rows were selected.
AncestralGraph::Mark AncestralGraph::implied_mark(Node tail, Node head) const {
  if (mark(head, tail) == Mark::tail) return Mark::arrow;
  for (const auto& entry : marks_[head]) {
    const Node other = entry.first;
    if (other == tail) continue;
    if (!adjacent(other, tail) && has_arrow(other, head)) return Mark::tail;
    if (leads_to(head, other) && leads_to(other, tail)) return Mark::tail;
    if ((leads_to(tail, other) && has_arrow(other, head)) ||
        (has_arrow(tail, other) && leads_to(other, head)))
      return Mark::arrow;
    const auto meets_it = [&](const auto& one_more) {
      const Node third = one_more.first;
      return third < other && !adjacent(third, other) && has_arrow(third, head) &&
             adjacent(third, tail) && mark(third, tail) == Mark::open;
    };
    if (has_arrow(other, head) && adjacent(other, tail) && mark(other, tail) == Mark::open &&
        std::ranges::any_of(marks_[head], meets_it))
      return Mark::arrow;
  }
  return Mark::open;
}

}  // namespace dagboot
