#include "gaussian/partial_covariance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dagboot {

PartialCovariance::PartialCovariance(const Correlations& correlations, NodeSpan first,
                                     NodeSpan rest)
    : PartialCovariance(first.size() + rest.size()) {
  const auto node = [&](std::size_t i) {
    return i < first.size() ? first[i] : rest[i - first.size()];
  };
  for (std::size_t row = 0; row < size_; ++row) {
    const double* source = correlations[node(row)];
    for (std::size_t column = 0; column <= row; ++column)
      (*this)(row, column) = source[node(column)];
  }
}

double PartialCovariance::correlation() const {
  const PartialCovariance& self = *this;
  if (self(0, 0) <= least_variance || self(1, 1) <= least_variance) return 0;
  return std::clamp(self(1, 0) / std::sqrt(self(0, 0) * self(1, 1)), -1.0, 1.0);
}

PartialCovariance PartialCovariance::leading(std::size_t size) const {
  PartialCovariance part(size);
  std::copy_n(values_.begin(), part.values_.size(), part.values_.begin());
  return part;
}

double PartialCovariance::condition_on_last() {
  --size_;
  const double* last = &values_[at(size_, 0)];
  if (last[size_] <= least_variance) return least_variance;
  const double inverse = 1 / last[size_];
  for (std::size_t row = 0; row < size_; ++row) {
    const double slope = last[row] * inverse;
    double* entries = &values_[at(row, 0)];
    for (std::size_t column = 0; column <= row; ++column) entries[column] -= slope * last[column];
  }
  return last[size_];
}

void PartialCovariance::swap_variables(std::size_t first, std::size_t second) {
  const auto entry = [&](std::size_t a, std::size_t b) -> double& {
    return (*this)(std::max(a, b), std::min(a, b));
  };
  std::swap(entry(first, first), entry(second, second));
  for (std::size_t other = 0; other < size_; ++other) {
    if (other != first && other != second) std::swap(entry(first, other), entry(second, other));
  }
}

}  // namespace dagboot
