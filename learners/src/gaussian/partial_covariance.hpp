#pragma once

#include <cstddef>
#include <vector>

#include "gaussian/correlations.hpp"
#include "graph/node_set.hpp"

namespace dagboot {

/// The covariance of a few standardised variables, which can be conditioned on one after another.
class PartialCovariance {
 public:
  explicit PartialCovariance(std::size_t size) : size_(size), values_(at(size, 0)) {}
  /// Of the variables of `first`, followed by those of `rest`.
  PartialCovariance(const Correlations& correlations, NodeSpan first, NodeSpan rest);

  std::size_t size() const { return size_; }
  /// The lower triangle only: column ≤ row.
  double& operator()(std::size_t row, std::size_t column) { return values_[at(row, column)]; }
  double operator()(std::size_t row, std::size_t column) const { return values_[at(row, column)]; }

  /// Of the first two variables; 0 if either has no variance left.
  double correlation() const;

  /// Of the first `size` variables alone.
  PartialCovariance leading(std::size_t size) const;
  /// Drops the last variable, and leaves the covariance of the others given it. Returns the
  /// variance that it had, but no less than `least_variance`.
  double condition_on_last();
  void condition_on_all_but(std::size_t first) {
    while (size_ > first) condition_on_last();
  }
  void swap_variables(std::size_t first, std::size_t second);

 private:
  static std::size_t at(std::size_t row, std::size_t column) {
    return row * (row + 1) / 2 + column;
  }

  std::size_t size_;
  std::vector<double> values_;
};

}  // namespace dagboot
