#include "moments/cholesky.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "cpu_dispatch.hpp"

namespace dagboot {
// Eigen's own Cholesky adds in an order that depends on the processor's caches, and cannot choose
// its instructions at run time. The Monte Carlo tests spend most of their time here.
namespace {

using FourDoubles [[gnu::vector_size(32)]] = double;

constexpr std::size_t panel_height = 4;

// Takes the factor's rows `from` … `to` − 1 out of the `Height` rows from `to` on. A tile of
// these stays in registers meanwhile. Cells left of the diagonal take part, but are never used.
template <std::size_t Height>
void eliminate_rows(SquareMatrix& matrix, std::size_t from, std::size_t to) {
  static_assert(SquareMatrix::tile == 8);
  run_hot_loop([cells = matrix[0], stride = matrix.stride(), from, to] {
    for (std::size_t column = to / 8 * 8; column < stride; column += 8) {
      FourDoubles sums[2 * Height] = {};
      for (const double* row = cells + from * stride; row != cells + to * stride; row += stride) {
        FourDoubles left;
        FourDoubles right;
        std::memcpy(&left, row + column, sizeof left);
        std::memcpy(&right, row + column + 4, sizeof right);
#pragma GCC unroll 4
        for (std::size_t i = 0; i < Height; ++i) {
          sums[2 * i] += row[to + i] * left;
          sums[2 * i + 1] += row[to + i] * right;
        }
      }
#pragma GCC unroll 8
      for (std::size_t part = 0; part < 2 * Height; ++part) {
        double* const place = cells + (to + part / 2) * stride + column + part % 2 * 4;
        FourDoubles target;
        std::memcpy(&target, place, sizeof target);
        target -= sums[part];
        std::memcpy(place, &target, sizeof target);
      }
    }
  });
}

}  // namespace

// Overwrites the triangle with U, where Σ = U'U.
std::vector<double> cholesky_pivots(SquareMatrix sigma, double floor,
                                    const StopCheck& should_stop) {
  std::vector<double> pivots;
  pivots.reserve(sigma.size());
  for (std::size_t i = 0; i < sigma.size(); ++i) {
    if (i % 16 == 0) throw_if_stopped(should_stop);
    if (i % panel_height == 0) {
      eliminate_rows<panel_height>(sigma, 0, i);
    } else {
      eliminate_rows<1>(sigma, i - i % panel_height, i);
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
