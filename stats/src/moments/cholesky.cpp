#include "stats/src/moments/cholesky.hpp"

#include <algorithm>
#include <cmath>

#include "stats/src/cpu_dispatch.hpp"

namespace dagboot {

void subtract_rows(std::span<double> target, std::span<const double* const> rows,
                   std::span<const double> weights) {
  run_hot_loop([size = target.size(), cells = target.data(), count = rows.size(), row = rows.data(),
                weight = weights.data()] {
    std::size_t i = 0;
    // Four rows at a time, so that the target is loaded and stored a quarter as often.
    for (; i + 4 <= count; i += 4) {
      const double a = weight[i];
      const double b = weight[i + 1];
      const double c = weight[i + 2];
      const double d = weight[i + 3];
#pragma omp simd
      for (std::size_t j = 0; j < size; ++j) {
        cells[j] -= (a * row[i][j] + b * row[i + 1][j]) + (c * row[i + 2][j] + d * row[i + 3][j]);
      }
    }
    for (; i < count; ++i) {
      const double a = weight[i];
#pragma omp simd
      for (std::size_t j = 0; j < size; ++j) cells[j] -= a * row[i][j];
    }
  });
}

// Overwrites the triangle with U, where Σ = U' diag(pivots)⁻¹ U.
std::vector<double> cholesky_pivots(SquareMatrix sigma, double floor,
                                    const StopCheck& should_stop) {
  const std::size_t size = sigma.size();
  std::vector<double> pivots;
  std::vector<const double*> rows(size);
  std::vector<double> weights(size);
  for (std::size_t i = 0; i < size; ++i) {
    if (i % 16 == 0) throw_if_stopped(should_stop);
    for (std::size_t earlier = 0; earlier < i; ++earlier) {
      rows[earlier] = sigma[earlier] + i;
      weights[earlier] = sigma[earlier][i] / pivots[earlier];
    }
    subtract_rows({sigma[i] + i, size - i}, {rows.data(), i}, {weights.data(), i});
    if (sigma[i][i] <= floor) break;
    pivots.push_back(sigma[i][i]);
  }
  return pivots;
}

double log_determinant_of_pivots(std::span<const double> pivots) {
  double sum = 0;
  for (const double pivot : pivots) sum += std::log(4 * pivot);
  return std::min(sum, 0.0);
}

}  // namespace dagboot
