#pragma once

#include <cstddef>
#include <optional>

#include "dagboot/stats/error.hpp"
#include "moments/bit_rows.hpp"
#include "moments/square_matrix.hpp"

namespace dagboot {

/// All that the measures and tests need to know of Σ.
struct Moments {
  std::size_t replicates = 0;
  std::size_t edges = 0;
  double trace = 0;
  double trace_of_square = 0;
  /// k − 4 tr Σ and ‖4Σ − I‖². They follow from the traces, but only by cancellation.
  double variance_deficit = 0;
  double null_distance = 0;
  /// ln D = ln det(4Σ); empty where Σ is singular.
  std::optional<double> log_determinant;
};

/// The moments, but for the determinant, from a row of bits for each edge. `edges` also counts
/// those that never vary, which need no row. Exact up to the last rounding.
Moments moments_of_edge_rows(const BitRows& rows, std::size_t edges,
                             const StopCheck& should_stop = {});

/// The same from a row for each replicate, which is cheaper where there are more edges.
Moments moments_of_replicate_rows(const BitRows& rows, std::size_t edges,
                                  const StopCheck& should_stop = {});

/// From a row for each edge, in one pass: `trace_of_square` and `null_distance` are only lower
/// bounds. Needs m ≥ 2.
Moments moments_bounded_by_variances(const BitRows& rows);

/// The moments, but for the determinant, from the upper triangle of Σ.
Moments moments_of_covariance(const SquareMatrix& sigma, std::size_t replicates);

/// The upper triangle of Σ, from a row of bits for each edge.
SquareMatrix covariance_of_edge_rows(const BitRows& rows, const StopCheck& should_stop = {});

}  // namespace dagboot
