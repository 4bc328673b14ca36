#include "dagboot/engine/dag.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "graph/ordering.hpp"

namespace dagboot {

Dag::Dag(std::size_t size, const std::vector<Arc>& arcs) : parents_(size) {
  for (const Arc& arc : arcs) {
    if (arc.from >= size || arc.to >= size) {
      throw InputError(
          fmt::format("the arc {} -> {} is outside a graph of {} nodes, counted from 0", arc.from,
                      arc.to, size));
    }
    parents_[arc.to].push_back(arc.from);
  }
  // The order is found from the sorted arcs, so that equal graphs have equal orders.
  std::vector<Arc> distinct;
  distinct.reserve(arcs.size());
  for (Node node = 0; node < size; ++node) {
    std::vector<Node>& parents = parents_[node];
    std::ranges::sort(parents);
    parents.erase(std::unique(parents.begin(), parents.end()), parents.end());
    for (const Node parent : parents) distinct.push_back({parent, node});
  }
  auto order = order_topologically(size, distinct);
  if (!order) throw InputError("the arcs form a cycle, which a Bayesian network cannot have");
  order_ = std::move(*order);
}

bool Dag::has_arc(Node from, Node to) const {
  return std::ranges::binary_search(parents_[to], from);
}

bool Dag::adjacent(Node first, Node second) const {
  return has_arc(first, second) || has_arc(second, first);
}

std::vector<Arc> Dag::arcs() const {
  std::vector<Arc> arcs;
  for (Node node = 0; node < size(); ++node) {
    for (const Node parent : parents_[node]) arcs.push_back({parent, node});
  }
  std::ranges::sort(arcs);
  return arcs;
}

std::vector<Arc> Dag::skeleton() const {
  std::vector<Arc> pairs = arcs();
  for (Arc& pair : pairs) pair = std::min(pair, pair.reversed());
  std::ranges::sort(pairs);
  return pairs;
}

}  // namespace dagboot
