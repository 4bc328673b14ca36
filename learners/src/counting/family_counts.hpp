#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/kernels.hpp"

namespace dagboot {

/// A view of cells or of strata, each split into some parts that were counted and the rest. A part
/// or a rest may be 0, and so may a size in a FamilyMargin. The pointers may be null where there
/// are no parts.
struct GroupCounts {
  std::span<const Count> sizes;
  /// Part p of group g is at parts[starts[g] + p].
  const std::uint32_t* starts = nullptr;
  const Count* parts = nullptr;
};

/// What the scores of a categorical variable depend on: the counts of the configurations of its
/// parents (strata), and of each of its own levels within those (cells).
struct FamilyCounts {
  GroupCounts cells;
  GroupCounts strata;
  /// The number of parts of every group: the slots of the one more variable, or 0 without one.
  std::size_t width = 0;

  /// Σ cell_term(count) − Σ stratum_term(count) over all parts and rests, some of which are 0, so
  /// both terms must be 0 there.
  template <class CellTerm, class StratumTerm>
  auto difference(const CellTerm& cell_term, const StratumTerm& stratum_term) const {
    // The usual widths as constants, so that the loop over the parts is unrolled.
    switch (width) {
      case 0:
        return sum(cells, 0, cell_term) - sum(strata, 0, stratum_term);
      case 1:
        return sum(cells, 1, cell_term) - sum(strata, 1, stratum_term);
      case 2:
        return sum(cells, 2, cell_term) - sum(strata, 2, stratum_term);
      case 3:
        return sum(cells, 3, cell_term) - sum(strata, 3, stratum_term);
      default:
        return sum(cells, width, cell_term) - sum(strata, width, stratum_term);
    }
  }

 private:
  template <class Term>
  [[gnu::always_inline]] static auto sum(const GroupCounts& groups, std::size_t known_width,
                                         const Term& term) -> decltype(term(Count{})) {
    decltype(term(Count{})) total{};
    for (std::size_t group = 0; group < groups.sizes.size(); ++group) {
      Count rest = groups.sizes[group];
      for (std::size_t part = 0; part < known_width; ++part) {
        const Count count = groups.parts[groups.starts[group] + part];
        total += term(count);
        rest -= count;
      }
      total += term(rest);
    }
    return total;
  }
};

}  // namespace dagboot
