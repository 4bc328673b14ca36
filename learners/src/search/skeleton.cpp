#include "search/skeleton.hpp"

#include <algorithm>
#include <array>

#include "graph/partial_graph.hpp"
#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

struct VStructure {
  Arc left;
  Arc right;
  double strength;
};

std::vector<VStructure> v_structures_at(Node middle, const Problem& problem,
                                        const NodeLists& neighbours, const PartialGraph& graph,
                                        const SeparatesWith& separates_with) {
  std::vector<VStructure> found;
  for (const Node first : neighbours[middle]) {
    throw_if_stopped(problem.should_stop);
    for (const Node second : neighbours[middle]) {
      if (first >= second || graph.adjacent(first, second)) continue;
      if (!graph.can_orient({first, middle}) || !graph.can_orient({second, middle})) continue;
      double strength = 0;
      if (problem.largest_conditioning_set > 0) {
        const Evidence evidence = (*problem.test)(first, second, std::array{middle});
        if (!evidence.dependent || separates_with(first, second, middle)) continue;
        strength = problem.test->strength(evidence);
      }
      found.push_back({{first, middle}, {second, middle}, strength});
    }
  }
  return found;
}

}  // namespace

NodeLists mutual_lists(const Problem& problem, const std::function<std::vector<Node>(Node)>& find) {
  const std::vector<Node>& nodes = problem.rules.varying();
  NodeLists found(problem.size());
  parallel_if_costly(nodes.size(), problem.cycles_per_sweep, [&](std::size_t i) {
    throw_if_stopped(problem.should_stop);
    found[nodes[i]] = find(nodes[i]);
    std::ranges::sort(found[nodes[i]]);
  });
  // What is dropped from one list was not in the other, so this may work in place.
  for (const Node node : nodes) {
    std::erase_if(found[node],
                  [&](Node other) { return !std::ranges::binary_search(found[other], node); });
  }
  return found;
}

Dag orient_skeleton(const Problem& problem, const NodeLists& neighbours,
                    const SeparatesWith& separates_with) {
  std::vector<Edge> edges;
  for (Node node = 0; node < problem.size(); ++node) {
    for (const Node other : neighbours[node]) {
      if (node < other) edges.push_back({node, other});
    }
  }
  PartialGraph graph = PartialGraph::within(problem.rules.constraints(), problem.size(), edges);

  std::vector<std::vector<VStructure>> by_middle(problem.size());
  parallel_if_costly(problem.size(), problem.cycles_per_sweep, [&](std::size_t middle) {
    by_middle[middle] = v_structures_at(middle, problem, neighbours, graph, separates_with);
  });
  std::vector<VStructure> all;
  for (const auto& found : by_middle) all.insert(all.end(), found.begin(), found.end());
  std::ranges::stable_sort(all, std::greater(), &VStructure::strength);
  for (const VStructure& structure : all) {
    if (!graph.can_orient(structure.left) || !graph.can_orient(structure.right)) continue;
    graph.orient(structure.left);
    graph.orient(structure.right);
  }
  graph.apply_meek_rules();
  return graph.extension();
}

}  // namespace dagboot
