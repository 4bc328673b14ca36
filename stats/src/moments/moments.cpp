// With X the m × k indicators and c = X'1 the counts, C = m²Σ = m X'X − cc' is an integer matrix:
//   tr C  = m tr X'X − ‖c‖²
//   tr C² = m² ‖X'X‖² − 2m ‖Xc‖² + ‖c‖⁴
// X'X and XX' have the same trace and norm, ‖c‖² = 1'XX'1 and Xc = XX'1, so either Gram matrix
// gives both. Neither is stored.

#include "moments/moments.hpp"

#include <vector>

#include "simd/matrix_loops.hpp"

namespace dagboot {
namespace {

__extension__ using WideInteger = __int128;

struct GramSums {
  WideInteger trace = 0;
  WideInteger squared_norm = 0;
  WideInteger squared_counts = 0;  // ‖c‖²
  WideInteger squared_image = 0;   // ‖Xc‖²
};

// Calls visit(i, g) for each row i, where g[j] is the Gram matrix at (i, i + j).
template <class Visit>
void for_each_gram_row(const BitRows& rows, const StopCheck& should_stop, const Visit& visit) {
  std::vector<std::int32_t> buffer(rows.rows());
  for (std::size_t i = 0; i < rows.rows(); ++i) {
    if (i % 16 == 0) throw_if_stopped(should_stop);
    const auto overlaps = std::span(buffer).subspan(i);
    rows.count_overlaps(rows.row(i), i, overlaps);
    visit(i, overlaps);
  }
}

// The share of one row of an upper triangle in x'Gy for a symmetric G.
template <class Weight>
WideInteger mirrored_sum(std::span<const std::int32_t> overlaps, const Weight* weights) {
  std::int64_t sum = 0;
  for (std::size_t j = 0; j < overlaps.size(); ++j) sum += std::int64_t{overlaps[j]} * weights[j];
  return 2 * WideInteger{sum} - WideInteger{overlaps[0]} * weights[0];
}

Moments moments_of_sums(const GramSums& sums, std::size_t replicates, std::size_t edges) {
  const WideInteger m = replicates;
  const WideInteger k = edges;
  const WideInteger trace = m * sums.trace - sums.squared_counts;
  const WideInteger trace_of_square = m * m * sums.squared_norm - 2 * m * sums.squared_image +
                                      sums.squared_counts * sums.squared_counts;
  const auto over = [](WideInteger numerator, WideInteger denominator) {
    return static_cast<double>(numerator) / static_cast<double>(denominator);
  };
  const WideInteger m2 = m * m;
  return {.replicates = replicates,
          .edges = edges,
          .trace = over(trace, m2),
          .trace_of_square = over(trace_of_square, m2 * m2),
          .variance_deficit = over(k * m2 - 4 * trace, m2),
          .null_distance = over(16 * trace_of_square - 8 * m2 * trace + k * m2 * m2, m2 * m2)};
}

}  // namespace

Moments moments_of_edge_rows(const BitRows& rows, std::size_t edges, const StopCheck& should_stop) {
  const std::vector<std::int64_t> counts = rows.row_counts();
  GramSums sums;
  for_each_gram_row(rows, should_stop, [&](std::size_t i, std::span<const std::int32_t> overlaps) {
    sums.trace += counts[i];
    sums.squared_counts += WideInteger{counts[i]} * counts[i];
    sums.squared_norm += mirrored_sum(overlaps, overlaps.data());
    sums.squared_image += counts[i] * mirrored_sum(overlaps, &counts[i]);
  });
  return moments_of_sums(sums, rows.columns(), edges);
}

Moments moments_of_replicate_rows(const BitRows& rows, std::size_t edges,
                                  const StopCheck& should_stop) {
  std::vector<std::int64_t> sums_above(rows.rows());
  GramSums sums;
  for_each_gram_row(rows, should_stop, [&](std::size_t i, std::span<const std::int32_t> overlaps) {
    std::int64_t row_sum = sums_above[i];
    for (std::size_t j = 0; j < overlaps.size(); ++j) {
      row_sum += overlaps[j];
      sums_above[i + j] += overlaps[j];
    }
    sums.trace += overlaps[0];
    sums.squared_counts += row_sum;
    sums.squared_norm += mirrored_sum(overlaps, overlaps.data());
    sums.squared_image += WideInteger{row_sum} * row_sum;
  });
  return moments_of_sums(sums, rows.rows(), edges);
}

// tr Σ² is least where the trace is spread evenly over the m − 1 eigenvalues that can be positive.
Moments moments_bounded_by_variances(const BitRows& rows) {
  const auto m = static_cast<std::int64_t>(rows.columns());
  WideInteger scaled_trace = 0;
  for (const std::int64_t count : rows.row_counts()) scaled_trace += count * (m - count);
  const auto m2 = static_cast<double>(m * m);
  const double trace = static_cast<double>(scaled_trace) / m2;
  const double least_squares = trace * trace / static_cast<double>(m - 1);
  return {.replicates = rows.columns(),
          .edges = rows.rows(),
          .trace = trace,
          .trace_of_square = least_squares,
          .variance_deficit =
              static_cast<double>(WideInteger{rows.rows()} * m * m - 4 * scaled_trace) / m2,
          .null_distance = 16 * least_squares - 8 * trace + static_cast<double>(rows.rows())};
}

Moments moments_of_covariance(const SquareMatrix& sigma, std::size_t replicates) {
  const std::size_t size = sigma.size();
  Moments moments{.replicates = replicates, .edges = size};
  // Sums by column can be vectorised without changing their order.
  std::vector<double> squares_above(size);
  for (std::size_t i = 0; i + 1 < size; ++i) {
    matrix_loops().add_squares({sigma[i] + i + 1, size - i - 1}, &squares_above[i + 1]);
  }
  for (std::size_t i = 0; i < size; ++i) {
    const double deficit = 1 - 4 * sigma[i][i];
    moments.trace += sigma[i][i];
    moments.trace_of_square += sigma[i][i] * sigma[i][i] + 2 * squares_above[i];
    moments.variance_deficit += deficit;
    moments.null_distance += deficit * deficit + 32 * squares_above[i];
  }
  return moments;
}

SquareMatrix covariance_of_edge_rows(const BitRows& rows, const StopCheck& should_stop) {
  const std::vector<std::int64_t> whole_counts = rows.row_counts();
  const std::vector<double> counts(whole_counts.begin(), whole_counts.end());
  const auto m = static_cast<double>(rows.columns());
  SquareMatrix sigma(rows.rows());
  for_each_gram_row(rows, should_stop, [&](std::size_t i, std::span<const std::int32_t> overlaps) {
    matrix_loops().overlaps_to_covariances(m, overlaps, &counts[i], sigma[i] + i);
  });
  return sigma;
}

}  // namespace dagboot
