#pragma once

#include <cstddef>
#include <vector>

#include "dagboot/stats/indicator_matrix.hpp"
#include "moments/bit_rows.hpp"

namespace dagboot {

/// The edges that some replicates have and others lack. The rest add only zeros to Σ.
struct VaryingEdges {
  std::vector<std::size_t> columns;
  /// A row of bits for each of them.
  BitRows rows;
};

VaryingEdges find_varying_edges(const IndicatorMatrix& indicators);

}  // namespace dagboot
