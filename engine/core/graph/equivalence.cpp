#include "graph/equivalence.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "graph/node_set.hpp"
#include "graph/partial_graph.hpp"

namespace dagboot {
namespace {

// Chickering, "A transformational characterization of equivalent Bayesian network structures"
// (1995): which arcs into a node are compelled follows from those into its latest parent.
std::vector<std::vector<Node>> compelled_parents(const Dag& dag) {
  std::vector<std::size_t> position(dag.size());
  for (std::size_t i = 0; i < dag.size(); ++i) position[dag.topological_order()[i]] = i;

  std::vector<std::vector<Node>> compelled(dag.size());
  for (const Node node : dag.topological_order()) {
    const std::vector<Node>& parents = dag.parents(node);
    if (parents.empty()) continue;
    const Node latest =
        std::ranges::max(parents, {}, [&](Node parent) { return position[parent]; });
    const bool in_v_structure = std::ranges::any_of(
        parents, [&](Node parent) { return parent != latest && !dag.has_arc(parent, latest); });
    const bool all_compelled = in_v_structure || !std::ranges::includes(parents, compelled[latest]);
    compelled[node] = all_compelled ? parents : compelled[latest];
  }
  return compelled;
}

}  // namespace

std::vector<Edge> cpdag(const Dag& dag, const Constraints& constraints,
                        std::span<const Arc> known_arcs) {
  const auto compelled = compelled_parents(dag);
  std::vector<Edge> edges;
  bool knowledge_orients = false;
  for (const Arc& pair : dag.skeleton()) {
    const Arc arc = dag.has_arc(pair.from, pair.to) ? pair : pair.reversed();
    const bool by_structure = std::ranges::binary_search(compelled[arc.to], arc.from);
    const bool by_knowledge = !by_structure && (!constraints.allows(arc.to, arc.from) ||
                                                std::ranges::binary_search(known_arcs, arc));
    knowledge_orients |= by_knowledge;
    edges.push_back(by_structure || by_knowledge ? Edge{arc.from, arc.to, true}
                                                 : Edge{pair.from, pair.to, false});
  }
  if (!knowledge_orients) return edges;
  PartialGraph graph(dag.size(), edges);
  graph.apply_meek_rules();
  return graph.edges();
}

Dag extend_to_dag(std::size_t size, const std::vector<Edge>& edges,
                  const Constraints& constraints) {
  return PartialGraph::within(constraints, size, edges).extension();
}

Dag enforce(const Dag& dag, const Constraints& constraints) {
  if (constraints.empty()) return dag;
  const std::vector<Arc> arcs = dag.arcs();
  if (std::ranges::all_of(arcs, [&](Arc arc) { return constraints.allows(arc.from, arc.to); }) &&
      std::ranges::includes(arcs, constraints.required_arcs())) {
    return dag;
  }
  std::vector<Edge> edges;
  edges.reserve(arcs.size());
  for (const Arc& arc : arcs) edges.push_back({arc.from, arc.to, true});
  return extend_to_dag(dag.size(), edges, constraints);
}

}  // namespace dagboot
