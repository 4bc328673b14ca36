#include <algorithm>
#include <span>

#include "dagboot/engine/result.hpp"

namespace dagboot {
namespace {

// Of arcs that are sorted by that end.
std::span<const Arc> arcs_with_end(std::span<const Arc> arcs, Node Arc::*end, Node node) {
  return {std::ranges::lower_bound(arcs, node, {}, end),
          std::ranges::upper_bound(arcs, node, {}, end)};
}

// Finds the children and parents of a node without a list for each node.
class SortedArcs {
 public:
  explicit SortedArcs(const std::vector<Arc>& arcs) : by_tail_(arcs), by_head_(arcs) {
    std::ranges::sort(by_head_, {}, &Arc::to);
  }

  // A member may be visited more than once, and so may the node itself.
  template <class Visit>
  void visit_blanket(Node node, const Visit& visit) const {
    for (const Arc& in : arcs_with_end(by_head_, &Arc::to, node)) visit(in.from);
    for (const Arc& out : arcs_with_end(by_tail_, &Arc::from, node)) {
      visit(out.to);
      for (const Arc& in : arcs_with_end(by_head_, &Arc::to, out.to)) visit(in.from);
    }
  }

 private:
  std::span<const Arc> by_tail_;
  std::vector<Arc> by_head_;
};

}  // namespace

// Node by node, so that the counts take memory by the variables and not by their pairs.
std::vector<BlanketConfidence> markov_blankets(const LearnerResult& learner) {
  Node size = 0;
  for (const EdgeStrength& edge : learner.edges)
    size = std::max({size, edge.from + 1, edge.to + 1});
  std::vector<SortedArcs> graphs;
  graphs.reserve(learner.replicates.size());
  for (const ReplicateGraph& graph : learner.replicates) graphs.emplace_back(graph.arcs);

  std::vector<BlanketConfidence> confidences;
  for (Node node = 0; node < size; ++node) {
    std::vector<double> counts(size);
    std::vector<const SortedArcs*> counted_in(size);
    for (const SortedArcs& graph : graphs) {
      graph.visit_blanket(node, [&](Node member) {
        if (counted_in[member] != &graph) ++counts[member];
        counted_in[member] = &graph;
      });
    }
    for (Node other = node + 1; other < size; ++other) {
      if (counts[other] == 0) continue;
      confidences.push_back({{node, other}, counts[other] / static_cast<double>(graphs.size())});
    }
  }
  return confidences;
}

}  // namespace dagboot
