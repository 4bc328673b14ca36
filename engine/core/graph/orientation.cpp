// The members of PartialGraph that orient many edges at once.

#include <algorithm>
#include <numeric>

#include "graph/node_set.hpp"
#include "graph/partial_graph.hpp"

namespace dagboot {
namespace {

// Meek, "Causal inference and causal explanation with background knowledge" (1995).
bool meek_rules_imply(const PartialGraph& graph, Node from, Node to) {
  const auto apart_from_head = [&](Node node) { return node != to && !graph.adjacent(node, to); };
  if (std::ranges::any_of(graph.parents(from), apart_from_head)) return true;

  const auto rest_of_rules = [&](Node middle) {
    if (graph.has_arc(from, middle)) return true;
    if (!graph.adjacent(from, middle)) return false;
    return std::ranges::any_of(graph.neighbours(from), [&](Node other) {
      const bool third = other != middle && graph.is_undirected(from, middle) &&
                         graph.has_arc(other, to) && !graph.adjacent(other, middle);
      const bool fourth = graph.has_arc(other, middle) && apart_from_head(other);
      return third || fourth;
    });
  };
  return std::ranges::any_of(graph.parents(to), rest_of_rules);
}

// True if pointing all of a sink's undirected edges at it makes no new v-structure.
bool absorbs_its_neighbours(const PartialGraph& graph, Node sink) {
  return std::ranges::all_of(graph.neighbours(sink), [&](Node neighbour) {
    const auto shielded = [&](Node other) {
      return other == neighbour || graph.adjacent(neighbour, other);
    };
    return std::ranges::all_of(graph.neighbours(sink), shielded) &&
           std::ranges::all_of(graph.parents(sink), shielded);
  });
}

}  // namespace

void PartialGraph::apply_meek_rules() {
  for (bool changed = true; changed;) {
    changed = false;
    for (Node from = 0; from < size(); ++from) {
      for (const Node to : std::vector<Node>(neighbours(from))) {
        if (!meek_rules_imply(*this, from, to) || !can_orient({from, to})) continue;
        orient({from, to});
        changed = true;
      }
    }
  }
}

// Dor and Tarsi (1992): peel off sinks. Where none is safe, any sink keeps the graph acyclic.
Dag PartialGraph::extension() const {
  PartialGraph rest = *this;
  std::vector<Arc> arcs;
  std::vector<Node> to_try(size());
  std::iota(to_try.begin(), to_try.end(), 0);
  std::vector<Node> unsafe_sinks;
  while (!to_try.empty() || !unsafe_sinks.empty()) {
    const bool stuck = to_try.empty();
    std::vector<Node>& source = stuck ? unsafe_sinks : to_try;
    const Node node = source.back();
    source.pop_back();
    if (!rest.children(node).empty()) continue;
    if (!stuck && !absorbs_its_neighbours(rest, node)) {
      unsafe_sinks.push_back(node);
      continue;
    }
    for (const Node tail : union_of(rest.parents(node), rest.neighbours(node))) {
      arcs.push_back({tail, node});
      rest.remove(tail, node);
      to_try.push_back(tail);
    }
  }
  return Dag(size(), arcs);
}

}  // namespace dagboot
