#include "moments/covariance_check.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "moments/cholesky.hpp"

namespace dagboot {
namespace {

using CovarianceCells = std::vector<std::vector<double>>;

constexpr double arithmetic_slack = 1e-12;

std::string describe_covariance_cell(const CovarianceCells& cells, std::size_t i, std::size_t j) {
  return fmt::format("row {}, column {} is {}", i + 1, j + 1, cells[i][j]);
}

void require_finite_square(const CovarianceCells& cells) {
  if (cells.empty()) throw InputError("the covariance matrix is empty: give a row for each edge");
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].size() != cells.size()) {
      throw InputError(fmt::format(
          "the covariance matrix is not square: row {} has {} values where the number of rows is "
          "{}; give a row and a column for each edge",
          i + 1, cells[i].size(), cells.size()));
    }
    for (std::size_t j = 0; j < cells.size(); ++j) {
      if (std::isfinite(cells[i][j])) continue;
      throw InputError(fmt::format(
          "row {}, column {} of the covariance matrix must be a finite number", i + 1, j + 1));
    }
  }
}

void require_bernoulli_variances(const CovarianceCells& cells) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const double variance = cells[i][i];
    if (variance >= -arithmetic_slack && variance <= 0.25 + arithmetic_slack) continue;
    throw InputError(fmt::format(
        "this is no covariance matrix of 0/1 variables: {}, but a variance must lie between 0 and "
        "0.25{}",
        describe_covariance_cell(cells, i, i),
        variance > 0 ? "; compute it from edge indicators with the divisor m, not m - 1" : ""));
  }
}

// How far rounding can have moved a cell. The variances are the largest cells, so they show the
// coarsest digit whether decimals or significant digits were kept. Fewer than three decimals are
// taken as a round number and not as rounding.
double rounding_error_of(const CovarianceCells& cells) {
  double largest = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) largest = std::max(largest, cells[i][i]);
  const auto fits = [&](int decimals) {
    const double units = std::pow(10.0, decimals);
    const double decade = std::pow(10.0, std::floor(std::log10(std::max(largest, 1e-12))));
    return std::ranges::all_of(cells, [&](const std::vector<double>& row) {
      return std::ranges::all_of(row, [&](double cell) {
        return std::abs(cell) < decade || std::abs(cell * units - std::round(cell * units)) < 1e-4;
      });
    });
  };
  for (int decimals = 3; decimals <= 10; ++decimals) {
    if (fits(decimals)) return 0.5 * std::pow(10.0, -decimals) + arithmetic_slack;
  }
  return 1e-11;
}

// The bound is Cauchy–Schwarz, as in the paper. The sharp one for 0/1 variables,
// |σ_ij| ≤ min(p)(1 − max(p)), would refuse the paper's own Σ₃.
void require_possible_pair(const CovarianceCells& cells, std::size_t i, std::size_t j,
                           double rounding) {
  if (std::abs(cells[i][j] - cells[j][i]) > 1e-9) {
    throw InputError(fmt::format("the covariance matrix is not symmetric: {} but {}",
                                 describe_covariance_cell(cells, i, j),
                                 describe_covariance_cell(cells, j, i)));
  }
  const double bound = std::sqrt((cells[i][i] + rounding) * (cells[j][j] + rounding)) + rounding;
  if (std::abs(cells[i][j]) > std::min(bound, 0.25 + arithmetic_slack)) {
    throw InputError(fmt::format(
        "the covariance matrix is not positive semi-definite: {}, but the variances {} and {} "
        "allow at most {:.4g} either way",
        describe_covariance_cell(cells, i, j), cells[i][i], cells[j][j],
        std::sqrt(std::abs(cells[i][i] * cells[j][j]))));
  }
}

// Errors of e in each cell move an eigenvalue by at most k e.
void require_positive_semidefinite(SquareMatrix sigma, double rounding,
                                   const StopCheck& should_stop) {
  const std::size_t size = sigma.size();
  for (std::size_t i = 0; i < size; ++i) sigma[i][i] += static_cast<double>(size) * rounding;
  const std::size_t sound = cholesky_pivots(std::move(sigma), 0, should_stop).size();
  if (sound == size) return;
  throw InputError(fmt::format(
      "the covariance matrix is not positive semi-definite: no variables have the covariances of "
      "its first {} rows and columns; check row {}, or give more digits",
      sound + 1, sound + 1));
}

}  // namespace

SquareMatrix checked_covariance(const CovarianceCells& cells, const StopCheck& should_stop) {
  require_finite_square(cells);
  require_bernoulli_variances(cells);
  const double rounding = rounding_error_of(cells);
  SquareMatrix sigma(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    sigma[i][i] = std::clamp(cells[i][i], 0.0, 0.25);
    for (std::size_t j = i + 1; j < cells.size(); ++j) {
      require_possible_pair(cells, i, j, rounding);
      sigma[i][j] = cells[i][j];
    }
  }
  require_positive_semidefinite(sigma, rounding, should_stop);
  return sigma;
}

}  // namespace dagboot
