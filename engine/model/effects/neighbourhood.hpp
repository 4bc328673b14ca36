#pragma once

#include <cstdint>
#include <vector>

#include "families/scored_families.hpp"
#include "graph/node_set.hpp"

namespace dagboot {

/// How two variables depend on each other, given some of those around them.
class Neighbourhood {
 public:
  /// Among the variables given, this stands for the `extra` columns.
  static constexpr Node extra_columns = UINT32_MAX - 1;

  struct Dependence {
    double chi_square;
    double parameters;

    /// The normal deviate that is about as rare.
    double deviate() const;
  };

  /// The terms of the two ends' families count too if `follows_curves`.
  Neighbourhood(Arc ends, NodeSpan around, const ScoredFamilies& families, bool follows_curves,
                const std::vector<Numbers>& extra = {});

  double rows() const { return rows_; }
  Dependence dependence_given(NodeSpan given) const;

  /// Whether each end is a single column, which the next two need.
  bool has_single_ends() const { return head_width_ == 1 && tail_width_ == 1; }
  double covariance_given(NodeSpan given) const;
  double standard_error_given(NodeSpan given) const;
  /// Of the first column of a variable around them.
  double variance_given(Node node, NodeSpan given, bool and_the_ends = false) const;

 private:
  GrowingRegression regression_on(NodeSpan given, Node first_target, Node targets) const;

  /// The head's columns come first, then the tail's, and then those that may be held fixed.
  Numbers correlations_;
  Numbers variances_;
  double rows_;
  /// By column, the two variables that it is made of, which may be the same.
  std::vector<Arc> makers_;
  Node tail_;
  Node head_width_;
  Node tail_width_;
};

}  // namespace dagboot
