#pragma once

#include <cstddef>
#include <cstdint>

#include "counting/family_counts.hpp"

namespace dagboot {

/// The maximum log-likelihood of a categorical variable given its parents: Σ c ln c over the cells,
/// less that over the strata. The terms are fixed-point numbers from a table, so the sum does not
/// depend on their order, and equivalent graphs tie exactly.
class LogLikelihood {
 public:
  /// No count may exceed `rows`.
  explicit LogLikelihood(std::size_t rows);

  double operator()(const FamilyCounts& counts) const { return value_of(fixed_point(counts)); }

  /// Those of separate strata add up exactly.
  std::int64_t fixed_point(const FamilyCounts& counts) const {
    const auto term = [terms = terms_](Count count) { return terms[count]; };
    return counts.difference(term, term);
  }

  /// Of the strata split by the variable that has these slots.
  std::int64_t fixed_point(const SlotTable& table, std::size_t first_slot, std::size_t width) const;

  double value_of(std::int64_t fixed_point) const {
    return static_cast<double>(fixed_point) * unit_;
  }

 private:
  /// c ln c in units of `unit_`, by count c.
  const std::int64_t* terms_;
  double unit_;
};

}  // namespace dagboot
