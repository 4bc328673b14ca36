#include "summary/accuracy.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "graph/equivalence.hpp"
#include "graph/ordering.hpp"
#include "summary/measures.hpp"
#include "summary/pairs.hpp"
#include "text/names.hpp"

namespace dagboot {

Dag true_dag(const std::vector<Variable>& variables, const std::vector<NamedArc>& arcs) {
  const NameIndex names(variables);
  std::vector<Arc> resolved;
  resolved.reserve(arcs.size());
  for (const NamedArc& arc : arcs) resolved.push_back(names.at(arc, "the truth"));
  if (const auto cycle = describe_cycle(variables, resolved)) {
    throw InputError(fmt::format("the truth has the cycle {}; remove one of its arcs", *cycle));
  }
  return Dag(variables.size(), resolved);
}

TrueGraph::TrueGraph(const Dag& dag, const Constraints& constraints)
    : size_(dag.size()), edges_(cpdag(dag, constraints)) {}

const Edge* TrueGraph::find(Node first, Node second) const {
  const Arc pair = pair_of(Arc{first, second});
  const auto found = std::ranges::lower_bound(edges_, pair, {}, pair_of<Edge>);
  return found != edges_.end() && pair_of(*found) == pair ? &*found : nullptr;
}

Accuracy TrueGraph::accuracy(std::span<const Edge> learned) const {
  double shared = 0;
  double misoriented = 0;
  for (const Edge& edge : learned) {
    const Edge* true_edge = find(edge.from, edge.to);
    if (true_edge == nullptr) continue;
    ++shared;
    if (edge.directed ? edge != *true_edge : true_edge->directed) ++misoriented;
  }
  const auto found = static_cast<double>(learned.size());
  const auto wanted = static_cast<double>(edges_.size());
  if (found + wanted == 0) return {1, 1, 1, 0, 0};
  const double hamming = found + wanted - 2 * shared;
  return {.skeleton_precision = shared / std::max(found, 1.0),
          .skeleton_recall = shared / std::max(wanted, 1.0),
          .skeleton_f1 = 2 * shared / (found + wanted),
          .hamming = hamming,
          .shd = hamming + misoriented};
}

std::optional<double> TrueGraph::pr_auc(std::span<const EdgeStrength> edges) const {
  if (edges_.empty()) return std::nullopt;
  double area = 0;
  double hits = 0;
  double hits_before_step = 0;
  for (std::size_t rank = 0; rank < edges.size(); ++rank) {
    if (find(edges[rank].from, edges[rank].to) != nullptr) ++hits;
    if (rank + 1 < edges.size() && edges[rank + 1].strength == edges[rank].strength) continue;
    area += (hits - hits_before_step) * hits / static_cast<double>(rank + 1);
    hits_before_step = hits;
  }
  // The last step takes in all pairs that no replicate has.
  const auto wanted = static_cast<double>(edges_.size());
  const double pairs = static_cast<double>(size_ * (size_ - 1)) / 2;
  return (area + (wanted - hits) * wanted / pairs) / wanted;
}

Accuracy mean_accuracy(std::span<const Accuracy> accuracies) {
  Accuracy mean;
  for (const AccuracyFigure& figure : accuracy_figures) {
    for (const Accuracy& accuracy : accuracies) mean.*figure.member += accuracy.*figure.member;
    mean.*figure.member /= static_cast<double>(std::max<std::size_t>(accuracies.size(), 1));
  }
  return mean;
}

}  // namespace dagboot
