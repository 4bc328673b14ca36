#pragma once

#include <cstddef>
#include <memory>

#include "gaussian/correlations.hpp"
#include "scores/score.hpp"

namespace dagboot {

/// A score of continuous variables: a formula over the regression of a child on its parents, which
/// this class supplies.
class RegressionScore : public Score {
 public:
  /// The score is linear in the logarithms of the child's variance given the parents, and of the
  /// determinant of their covariance matrix.
  struct Formula {
    double constant;
    double per_log_residual;
    double per_log_determinant = 0;

    double operator()(double log_residual, double log_determinant) const {
      return constant + per_log_residual * log_residual + per_log_determinant * log_determinant;
    }
  };

  double of(Node child, NodeSpan parents) const final;
  std::unique_ptr<FamilyScorer> family_scorer(Node child) const final;

 private:
  class RegressionFamilyScorer;

  virtual const Correlations& correlations() const = 0;
  virtual Formula formula(std::size_t parents) const = 0;
};

}  // namespace dagboot
