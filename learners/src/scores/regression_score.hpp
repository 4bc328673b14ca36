#pragma once

#include <cstddef>
#include <memory>

#include "learners/src/gaussian/correlations.hpp"
#include "learners/src/scores/score.hpp"

namespace dagboot {

/// A score of continuous variables: a formula over the regression of a child on its parents, which
/// this class supplies.
class RegressionScore : public Score {
 public:
  struct Fit {
    std::size_t parents;
    /// The logarithm of the child's variance given them.
    double log_residual;
    /// The logarithm of the determinant of their covariance matrix, if that was asked for.
    double log_determinant;
  };

  double of(Node child, NodeSpan parents) const final;
  std::unique_ptr<Surveyor> surveyor(Node child) const final;

 private:
  class RegressionSurveyor;

  virtual const Correlations& correlations() const = 0;
  virtual bool needs_determinant() const = 0;
  virtual double formula(const Fit& fit) const = 0;
};

}  // namespace dagboot
