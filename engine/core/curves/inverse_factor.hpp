#pragma once

#include <cstddef>
#include <span>

#include "table/numbers.hpp"

namespace dagboot {

/// L⁻¹ of a growing matrix L Lᵀ. Multiplying by it takes a fraction of the time of solving with L,
/// where each step waits for the one before.
class InverseFactor {
 public:
  /// The capacity is a multiple of this.
  static constexpr std::size_t step = 8;

  void widen(std::size_t capacity);

  /// Entries 0 … i; those beyond are 0.
  const double* row(std::size_t i) const { return &rows_[i * capacity_]; }
  /// Entries before j are 0, and those beyond the current size are stale.
  const double* column(std::size_t j) const { return &columns_[j * capacity_]; }

  /// product = L⁻¹ numbers, for as many leading rows. It writes whole steps.
  void multiply(std::span<const double> numbers, double* product) const;
  /// Makes the row after those, given L's entries before the diagonal and the inverse of that on
  /// it.
  void set_next_row(std::span<const double> entries, double inverse_pivot);

 private:
  std::size_t capacity_ = 0;
  Numbers rows_;
  Numbers columns_;
};

}  // namespace dagboot
