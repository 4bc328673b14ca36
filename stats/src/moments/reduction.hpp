#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "dagboot/stats/error.hpp"
#include "moments/bit_rows.hpp"
#include "moments/square_matrix.hpp"

namespace dagboot {

/// The edges that pivoted Cholesky takes, largest remaining variance first, until none remains.
struct Reduction {
  std::vector<std::size_t> edges;
  /// The variance of each, given those before it.
  std::vector<double> pivots;
};

struct ReductionOptions {
  /// Ties go to the first by name, and then to the first by position. May be empty.
  std::function<std::string(std::size_t)> name = {};
  StopCheck should_stop = {};
};

/// From the upper triangle of Σ.
Reduction reduce_covariance(const SquareMatrix& sigma, const ReductionOptions& options = {});

/// The same without Σ, from a row of bits for each edge, for more edges than replicates.
Reduction reduce_edge_rows(const BitRows& rows, const ReductionOptions& options = {});

}  // namespace dagboot
