#pragma once

#include <span>
#include <vector>

#include "curves/growing_regression.hpp"
#include "kernels/kernels.hpp"

namespace dagboot {

/// Tries many columns as one more predictor of a regression at once, and keeps its room between
/// calls.
class LineScan {
 public:
  /// For each of so many first columns, `offset` and the log-likelihood with it. The regression has
  /// one target. They hold until the next call.
  std::span<const double> log_likelihoods(const GrowingRegression& regression, Node columns,
                                          double offset, const Kernels& kernels);

 private:
  /// One row of L⁻¹ times the covariances of the predictors with those columns.
  Numbers projections_;
  Numbers variances_;
  Numbers covariances_;
  Numbers sums_;
  std::vector<const double*> rows_;
};

}  // namespace dagboot
