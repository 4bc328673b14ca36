#pragma once

#include <memory>
#include <vector>

#include "engine/src/graph/node_set.hpp"

namespace dagboot {

/// The score of a variable with its parents, and what changing one parent would gain.
struct Survey {
  double score = 0;
  /// For each candidate.
  std::vector<double> additions;
  /// For each parent.
  std::vector<double> removals;
};

/// Surveys one variable's parents again and again, and may carry work over from one to the next.
class Surveyor {
 public:
  virtual ~Surveyor() = default;
  /// No candidate is a parent already.
  virtual Survey survey(NodeSpan parents, NodeSpan candidates) = 0;
};

/// A decomposable network score on one sample; higher is better. Safe to use from many threads.
class Score {
 public:
  virtual ~Score() = default;

  virtual double of(Node child, NodeSpan parents) const = 0;

  /// Calls `of` for every change. A score overrides it to share work among those.
  virtual std::unique_ptr<Surveyor> surveyor(Node child) const;
};

}  // namespace dagboot
