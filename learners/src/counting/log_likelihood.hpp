#pragma once

#include <cstddef>
#include <cstdint>

#include "learners/src/counting/family_counts.hpp"

namespace dagboot {

/// The maximum log-likelihood of a categorical variable given its parents: Σ c ln c over the cells,
/// less that over the strata. The terms are fixed-point numbers from a table, so the sum does not
/// depend on their order, and equivalent graphs tie exactly.
class LogLikelihood {
 public:
  explicit LogLikelihood(std::size_t rows);

  double operator()(const FamilyCounts& counts) const;

 private:
  const std::int64_t* terms_;
  double unit_;
};

}  // namespace dagboot
