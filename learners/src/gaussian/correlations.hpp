#pragma once

#include <cstddef>
#include <vector>

#include "dagboot/engine/table.hpp"
#include "kernels/kernels.hpp"

namespace dagboot {

/// A variance, as a share of the variable's own, below which only rounding error is left. Taking it
/// as the least possible one keeps the scores of collinear columns finite.
inline constexpr double least_variance = 1e-10;

/// The correlation matrix of the continuous columns of one resample: all that their scores and
/// tests need of the rows. Any other column, and any constant one, is uncorrelated with the rest.
class Correlations {
 public:
  Correlations(const Table& table, const Kernels& kernels);
  /// Of a table whose first columns are those of `narrow`. All are continuous and of a size near 1,
  /// and the further ones have the mean 0. Their correlations are only good to six digits.
  Correlations(const Correlations& narrow, const Table& table);

  const Kernels& kernels() const { return *kernels_; }
  std::size_t rows() const { return rows_; }
  std::size_t size() const { return log_variances_.size(); }
  const double* operator[](Node node) const { return &matrix_[node * size()]; }
  /// With the divisor n, and as a logarithm, which no scale overflows.
  double log_variance(Node node) const { return log_variances_[node]; }

  /// The same for the scatter matrix (n times the covariance) with `ridge` added to its diagonal.
  Correlations scatter_with_ridge(double ridge) const;

 private:
  const Kernels* kernels_;
  std::size_t rows_;
  std::vector<double> log_variances_;
  std::vector<double> matrix_;
};

}  // namespace dagboot
