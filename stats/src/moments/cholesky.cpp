#include "moments/cholesky.hpp"

#include <algorithm>
#include <cmath>

#include "simd/matrix_loops.hpp"

namespace dagboot {

// Overwrites the triangle with U, where Σ = U'U. The Monte Carlo tests spend most of their time
// here. Eigen's own Cholesky adds in an order that depends on the processor's caches, and cannot
// choose its instructions at run time.
std::vector<double> cholesky_pivots(SquareMatrix sigma, double floor,
                                    const StopCheck& should_stop) {
  static_assert(SquareMatrix::tile == 8 && SquareMatrix::tile % panel_height == 0);
  const MatrixLoops& loops = matrix_loops();
  std::vector<double> pivots;
  pivots.reserve(sigma.size());
  for (std::size_t i = 0; i < sigma.size(); ++i) {
    if (i % 16 == 0) throw_if_stopped(should_stop);
    if (i % panel_height == 0) {
      loops.eliminate_panel(sigma[0], sigma.stride(), 0, i);
    } else {
      loops.eliminate_row(sigma[0], sigma.stride(), i - i % panel_height, i);
    }
    double* const row = sigma[i];
    if (row[i] <= floor) break;
    pivots.push_back(row[i]);
    const double scale = 1 / std::sqrt(row[i]);
    std::fill(row + i / SquareMatrix::tile * SquareMatrix::tile, row + i, 0);
    for (std::size_t j = i; j < sigma.size(); ++j) row[j] *= scale;
  }
  return pivots;
}

double log_determinant_of_pivots(std::span<const double> pivots) {
  double sum = 0;
  for (const double pivot : pivots) sum += std::log(4 * pivot);
  return std::min(sum, 0.0);
}

}  // namespace dagboot
