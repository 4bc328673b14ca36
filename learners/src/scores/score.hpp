#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "graph/node_set.hpp"

namespace dagboot {

/// The score of a variable with its parents, and what changing one parent would gain.
struct FamilyGains {
  double score = 0;
  /// For each candidate.
  std::vector<double> additions;
  /// For each parent.
  std::vector<double> removals;

  struct Pair {
    Node first;
    Node second;
    double gain;
  };
  /// Two candidates that act together, and may gain nothing alone. The lower comes first.
  std::vector<Pair> pairs = {};
};

/// Scores one variable with one set of parents after another, and may carry work over between them.
class FamilyScorer {
 public:
  virtual ~FamilyScorer() = default;
  /// No candidate is a parent already.
  virtual FamilyGains gains(NodeSpan parents, NodeSpan candidates) = 0;
  /// The same, after dropping any of the candidates that it can quickly tell gain less than
  /// `least`.
  virtual FamilyGains narrowed_gains(NodeSpan parents, std::vector<Node>& candidates,
                                     double /*least*/) {
    return gains(parents, candidates);
  }
};

/// How `boss` searches with a score, unless its spec says otherwise.
struct OrderEffort {
  /// Near moves, shortlists and sketches. The scores of release 1.0 keep their results without.
  bool takes_shortcuts = false;
  /// BIC's mean F1 on six benchmark networks is 0.85 with 60 of two swaps, and 0.835 with 20 of
  /// four.
  std::size_t restarts = 60;
  std::size_t turns = 0;
  /// As `Candidates::all_again`.
  bool mends_families = false;
};

/// A decomposable network score on one sample; higher is better. Safe to use from many threads.
class Score {
 public:
  virtual ~Score() = default;

  virtual double of(Node child, NodeSpan parents) const = 0;

  /// Calls `of` for every change. A score overrides it to share work among those.
  virtual std::unique_ptr<FamilyScorer> family_scorer(Node child) const;

  /// For a search that cannot go in circles, the gains of additions may be estimates.
  virtual std::unique_ptr<FamilyScorer> estimating_scorer(Node child) const {
    return family_scorer(child);
  }
  /// Whether it scores a family by far more work than a line takes.
  virtual bool is_costly() const { return false; }
  /// A good graph to start from, if making the score found one; otherwise one without nodes.
  virtual Dag promising_graph() const { return {}; }
  /// Those of the parents whose arcs fit only this way round, ascending.
  virtual std::vector<Node> curved_parents(Node /*child*/, NodeSpan /*parents*/) const {
    return {};
  }
};

}  // namespace dagboot
