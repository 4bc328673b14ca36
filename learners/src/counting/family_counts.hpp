#pragma once

#include <cstddef>
#include <span>

#include "learners/src/kernels/kernels.hpp"

namespace dagboot {

/// A view of groups of rows, each split into `width` parts that were counted and the rest.
struct GroupCounts {
  std::span<const Count> sizes;
  /// Part p of group g is at g × stride + p.
  const Count* parts = nullptr;
  std::size_t width = 0;
  std::size_t stride = 0;

  /// Σ term(count) over all parts and rests, some of which are 0.
  template <class Term>
  auto sum(const Term& term) const {
    switch (width) {
      case 1:
        return sum_with_width(1, term);
      case 2:
        return sum_with_width(2, term);
      case 3:
        return sum_with_width(3, term);
      default:
        return sum_with_width(width, term);
    }
  }

 private:
  template <class Term>
  [[gnu::always_inline]] auto sum_with_width(std::size_t known_width, const Term& term) const {
    decltype(term(Count{})) total = 0;
    const Count* group = parts;
    for (Count rest : sizes) {
      for (std::size_t part = 0; part < known_width; ++part) {
        total += term(group[part]);
        rest -= group[part];
      }
      total += term(rest);
      group += stride;
    }
    return total;
  }
};

/// What the scores of a categorical variable depend on: the counts of the configurations of its
/// parents (strata), and of each of its own levels within those (cells).
struct FamilyCounts {
  GroupCounts cells;
  GroupCounts strata;
};

}  // namespace dagboot
