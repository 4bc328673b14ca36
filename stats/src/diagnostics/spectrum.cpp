#include <algorithm>
#include <numeric>

#include <Eigen/Eigenvalues>

#include "diagnostics.hpp"
#include "moments/cholesky.hpp"
#include "moments/moments.hpp"
#include "moments/varying_edges.hpp"

namespace dagboot {
namespace {

// The upper triangle of the replicates' centred Gram matrix over m, which has the eigenvalues of Σ.
SquareMatrix centred_gram_of_replicates(const BitRows& rows) {
  const std::size_t size = rows.rows();
  const auto m = static_cast<double>(size);
  SquareMatrix gram(size);
  std::vector<double> means(size);
  std::vector<std::int32_t> overlaps(size);
  for (std::size_t i = 0; i < size; ++i) {
    rows.count_overlaps(rows.row(i), 0, overlaps);
    std::ranges::copy(overlaps, gram[i]);
    means[i] = std::accumulate(overlaps.begin(), overlaps.end(), 0.0) / m;
  }
  const double grand_mean = std::accumulate(means.begin(), means.end(), 0.0) / m;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = i; j < size; ++j) {
      gram[i][j] = (gram[i][j] - means[i] - means[j] + grand_mean) / m;
    }
  }
  return gram;
}

std::vector<double> positive_eigenvalues(const SquareMatrix& matrix) {
  // Read by columns, our upper triangle is the lower one, which is all that Eigen looks at.
  const auto size = static_cast<Eigen::Index>(matrix.size());
  const auto stride = static_cast<Eigen::Index>(matrix.stride());
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(
      Eigen::MatrixXd(Eigen::Map<const Eigen::MatrixXd>(matrix[0], stride, size).topRows(size)),
      Eigen::EigenvaluesOnly);
  const Eigen::VectorXd& ascending = solver.eigenvalues();
  const double floor = rank_tolerance * std::max(ascending[size - 1], 0.25);
  std::vector<double> values;
  for (Eigen::Index i = size - 1; i >= 0 && ascending[i] > floor; --i) {
    values.push_back(ascending[i]);
  }
  return values;
}

}  // namespace

Spectrum covariance_spectrum(const IndicatorMatrix& indicators, std::size_t largest_order) {
  const BitRows edges = find_varying_edges(indicators).rows;
  const std::size_t m = indicators.replicates();
  if (edges.rows() == 0) return {{}, m};
  if (edges.rows() <= std::min(m, largest_order)) {
    return {positive_eigenvalues(covariance_of_edge_rows(edges)), m};
  }
  std::vector<std::size_t> used(std::min(m, largest_order));
  std::iota(used.begin(), used.end(), 0);
  const SquareMatrix gram = centred_gram_of_replicates(edges.transposed().select(used));
  return {positive_eigenvalues(gram), used.size()};
}

}  // namespace dagboot
