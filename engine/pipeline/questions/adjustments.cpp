#include "questions/adjustments.hpp"

#include <algorithm>
#include <utility>

#include "graph/node_set.hpp"
#include "graph/partial_graph.hpp"

namespace dagboot {
namespace {

// A clique of undirected edges has a set of parents for each of its subsets. The small ones come
// first, and so many show well enough that the direction is open.
constexpr std::size_t most_sets_of_parents = 32;

// Those that make no new v-structure: each is joined to every other parent.
std::vector<std::vector<Node>> further_parents(const PartialGraph& graph, Node cause) {
  std::vector<std::vector<Node>> sets(1);
  for (std::size_t next = 0; next < sets.size(); ++next) {
    for (const Node node : graph.neighbours(cause)) {
      const auto is_joined = [&](Node other) { return graph.adjacent(node, other); };
      if (sets.size() < most_sets_of_parents && (sets[next].empty() || node > sets[next].back()) &&
          std::ranges::all_of(sets[next], is_joined) &&
          std::ranges::all_of(graph.parents(cause), is_joined))
        sets.push_back(with_node(sets[next], node));
    }
  }
  return sets;
}

// False if that closes a cycle.
bool orient_around(Node cause, const std::vector<Node>& parents, PartialGraph& graph) {
  for (const Node node : std::vector<Node>(graph.neighbours(cause))) {
    const Arc arc = contains(parents, node) ? Arc{node, cause} : Arc{cause, node};
    if (!graph.can_orient(arc)) return false;
    graph.orient(arc);
  }
  graph.apply_meek_rules();
  return true;
}

// The parents of all that lies on the way, but for the cause's descendants, block every back door
// and leave the least noise (Henckel, Perković and Maathuis, 2022).
void choose_what_to_hold(const Dag& dag, Arc ends, bool is_lagged, Adjustment& adjustment) {
  const std::vector<Node>& order = dag.topological_order();
  std::vector<bool> is_below(dag.size());
  for (const Node node : order) {
    is_below[node] = node == ends.from ||
                     std::ranges::any_of(dag.parents(node),
                                         [&](Node parent) -> bool { return is_below[parent]; });
  }
  adjustment.has_path = is_below[ends.to];
  std::vector<Node> way{ends.to};
  std::vector<Node>& held = adjustment.for_total;
  for (std::size_t place = order.size(); place-- > 0;) {
    if (!contains(way, order[place])) continue;
    for (const Node parent : dag.parents(order[place])) {
      std::vector<Node>& list = is_below[parent] ? way : held;
      if (parent != ends.from && !contains(list, parent)) insert_sorted(list, parent);
    }
  }
  adjustment.on_the_way = without_node(way, ends.to);
  // A half misses weak edges, and with them a back door that only the cause's parents would block.
  // Where it sees no way at all, the outcome's parents may be on one that is too weak for it.
  // But no graph has the parents of a lagged cause.
  held = adjustment.has_path || is_lagged ? union_of(held, adjustment.parents) : adjustment.parents;
  adjustment.for_direct =
      adjustment.on_the_way.empty()
          ? held
          : union_of(without_node(dag.parents(ends.to), ends.from), adjustment.parents);
}

}  // namespace

std::vector<Adjustment> adjustments_in(const std::vector<Variable>& variables,
                                       const std::vector<Edge>& cpdag, Arc ends) {
  const std::size_t size = variables.size();
  const PartialGraph open(size, cpdag);
  std::vector<Adjustment> adjustments;
  const auto add = [&](const Dag& dag) {
    Adjustment& adjustment = adjustments.emplace_back(Adjustment{dag.parents(ends.from), {}});
    for (Node node = 0; node < size; ++node) {
      if (dag.has_arc(ends.from, node)) adjustment.children.push_back(node);
    }
    adjustment.is_reversed = dag.has_arc(ends.to, ends.from);
    if (!adjustment.is_reversed)
      choose_what_to_hold(dag, ends, variables[ends.from].lag > 0, adjustment);
  };
  for (const std::vector<Node>& parents : further_parents(open, ends.from)) {
    PartialGraph graph = open;
    if (orient_around(ends.from, parents, graph)) add(graph.extension());
  }
  // Arrows that the user's knowledge gave can leave none of those.
  if (adjustments.empty()) add(open.extension());
  return adjustments;
}

}  // namespace dagboot
