#include "network/fitting/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <Eigen/Core>

namespace dagboot {
namespace {

// Centred and scaled to about 1, so that neither a column's offset nor its unit matters.
struct ScaledColumn {
  Eigen::ArrayXd cells;
  double centre = 0;
  double scale = 1;
};

// Sums run over Eigen's own aligned arrays only, so their rounding does not depend on an address.
ScaledColumn scale_column(std::span<const double> values, std::span<const Row> rows) {
  // Measured from one of its own cells, a constant column is exactly zero.
  const double origin = values[rows.empty() ? 0 : rows.front()];
  ScaledColumn column{Eigen::ArrayXd(rows.empty() ? values.size() : rows.size())};
  Eigen::ArrayXd& cells = column.cells;
  if (rows.empty()) {
    std::ranges::transform(values, cells.data(), [=](double value) { return value - origin; });
  } else {
    std::ranges::transform(rows, cells.data(), [=](Row row) { return values[row] - origin; });
  }
  const double weight = 1.0 / static_cast<double>(cells.size());
  const double shift = (cells * weight).sum();
  const double spread = (cells * weight).abs().sum();
  column.centre = origin + shift;
  if (std::isnormal(spread)) column.scale = spread;
  cells = (cells - shift) * (1 / column.scale);
  return column;
}

using CrossProducts = std::vector<std::vector<double>>;

CrossProducts cross_products_of(const std::vector<ScaledColumn>& columns) {
  CrossProducts products(columns.size(), std::vector<double>(columns.size()));
  for (std::size_t first = 0; first < columns.size(); ++first) {
    for (std::size_t second = 0; second <= first; ++second) {
      products[first][second] = products[second][first] =
          (columns[first].cells * columns[second].cells).sum();
    }
  }
  return products;
}

// Gauss-Jordan elimination of the normal equations, the response being last. Afterwards the last
// column holds the slopes of the returned pivots and, at its foot, the residual sum of squares.
std::vector<std::size_t> eliminate_parents(CrossProducts& products) {
  constexpr double least_unexplained_share = 1e-10;
  const std::size_t size = products.size();
  std::vector<double> totals(size);
  for (std::size_t index = 0; index < size; ++index) totals[index] = products[index][index];

  std::vector<std::size_t> pivots;
  for (std::size_t pivot = 0; pivot + 1 < size; ++pivot) {
    const double unexplained = products[pivot][pivot];
    if (unexplained <= least_unexplained_share * totals[pivot]) continue;
    pivots.push_back(pivot);
    for (double& product : products[pivot]) product /= unexplained;
    for (std::size_t row = 0; row < size; ++row) {
      if (row == pivot) continue;
      const double factor = products[row][pivot];
      for (std::size_t column = pivot; column < size; ++column) {
        products[row][column] -= factor * products[pivot][column];
      }
    }
  }
  return pivots;
}

}  // namespace

LinearGaussian fit_least_squares(const TableView& data, Node node, std::span<const Node> parents,
                                 std::span<const Row> rows) {
  std::vector<ScaledColumn> columns;
  columns.reserve(parents.size() + 1);
  for (const Node parent : parents) columns.push_back(scale_column(data[parent].values, rows));
  const ScaledColumn& response = columns.emplace_back(scale_column(data[node].values, rows));

  CrossProducts products = cross_products_of(columns);
  LinearGaussian regression{.mean_at_centre = response.centre};
  for (const std::size_t pivot : eliminate_parents(products)) {
    const double slope = products[pivot].back() * (response.scale / columns[pivot].scale);
    regression.terms.push_back({parents[pivot], columns[pivot].centre, slope});
  }
  const double squares = std::max(0.0, products.back().back());
  regression.deviation =
      response.scale * std::sqrt(squares / static_cast<double>(response.cells.size()));
  return regression;
}

}  // namespace dagboot
