#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Throws InputError for an unknown name or a cycle.
Dag true_dag(const std::vector<Variable>& variables, const std::vector<NamedArc>& arcs);

/// The true CPDAG, which learned graphs over the same nodes are measured against.
class TrueGraph {
 public:
  explicit TrueGraph(const Dag& dag, const Constraints& constraints = {});

  /// Of a CPDAG or a consensus. A ratio of 0 to 0 is 1 if both graphs are empty, and otherwise 0.
  Accuracy accuracy(std::span<const Edge> learned) const;

  /// The average precision of all pairs ranked by strength, where equal strengths form one step.
  /// `edges` is strongest first.
  std::optional<double> pr_auc(std::span<const EdgeStrength> edges) const;

 private:
  const Edge* find(Node first, Node second) const;

  std::size_t size_;
  std::vector<Edge> edges_;
};

Accuracy mean_accuracy(std::span<const Accuracy> accuracies);

}  // namespace dagboot
