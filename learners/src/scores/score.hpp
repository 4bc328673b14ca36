#pragma once

#include <memory>
#include <vector>

#include "node_set.hpp"

namespace dagboot {

/// The score of a variable with its parents, and what changing one parent would gain.
struct FamilyGains {
  double score = 0;
  /// For each candidate.
  std::vector<double> additions;
  /// For each parent.
  std::vector<double> removals;
};

/// Scores one variable with one set of parents after another, and may carry work over between them.
class FamilyScorer {
 public:
  virtual ~FamilyScorer() = default;
  /// No candidate is a parent already.
  virtual FamilyGains gains(NodeSpan parents, NodeSpan candidates) = 0;
};

/// A decomposable network score on one sample; higher is better. Safe to use from many threads.
class Score {
 public:
  virtual ~Score() = default;

  virtual double of(Node child, NodeSpan parents) const = 0;

  /// Calls `of` for every change. A score overrides it to share work among those.
  virtual std::unique_ptr<FamilyScorer> family_scorer(Node child) const;
};

}  // namespace dagboot
