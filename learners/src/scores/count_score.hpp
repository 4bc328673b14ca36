#pragma once

#include <cstddef>
#include <memory>

#include "learners/src/counting/crosstab.hpp"
#include "learners/src/sample.hpp"
#include "learners/src/scores/score.hpp"

namespace dagboot {

/// A score of categorical variables: a formula over the counts, which this class supplies.
class CountScore : public Score {
 public:
  struct Shape {
    double levels;
    /// Of the parents, seen or not.
    double configurations;
    std::size_t parents;
  };

  CountScore(const Sample& sample, PureStrata pure_strata)
      : sample_(sample), pure_strata_(pure_strata) {}

  double of(Node child, NodeSpan parents) const final;
  std::unique_ptr<Surveyor> surveyor(Node child) const final;

 private:
  class CountSurveyor;

  virtual double formula(const FamilyCounts& counts, const Shape& shape) const = 0;

  Shape shape_of(Node child, NodeSpan parents) const;

  const Sample& sample_;
  PureStrata pure_strata_;
};

}  // namespace dagboot
