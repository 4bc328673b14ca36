#include "network/fitting/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <Eigen/Cholesky>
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

// One sum at a time, since Eigen's matrix product adds in an order that depends on the caches.
Eigen::MatrixXd cross_products_of(const std::vector<ScaledColumn>& columns) {
  Eigen::MatrixXd products(columns.size(), columns.size());
  for (std::size_t first = 0; first < columns.size(); ++first) {
    for (std::size_t second = 0; second <= first; ++second) {
      products(first, second) = products(second, first) =
          (columns[first].cells * columns[second].cells).sum();
    }
  }
  return products;
}

struct NormalSolution {
  Eigen::VectorXd slopes;
  double residual_squares;
};

NormalSolution solve_normal_equations(const Eigen::MatrixXd& products,
                                      const std::vector<Eigen::Index>& predictors,
                                      Eigen::Index response) {
  if (predictors.empty()) return {{}, products(response, response)};
  const Eigen::MatrixXd among_predictors = products(predictors, predictors);
  const Eigen::VectorXd with_response = products(predictors, response);
  const Eigen::VectorXd slopes = among_predictors.ldlt().solve(with_response);
  return {slopes, std::max(0.0, products(response, response) - slopes.dot(with_response))};
}

// Of all columns but the last, those that the earlier ones do not explain.
std::vector<Eigen::Index> independent_parents(const Eigen::MatrixXd& products) {
  constexpr double least_unexplained_share = 1e-10;
  std::vector<Eigen::Index> kept;
  for (Eigen::Index parent = 0; parent + 1 < products.rows(); ++parent) {
    const double unexplained = solve_normal_equations(products, kept, parent).residual_squares;
    if (unexplained > least_unexplained_share * products(parent, parent)) kept.push_back(parent);
  }
  return kept;
}

}  // namespace

LinearGaussian fit_least_squares(const TableView& data, Node node, std::span<const Node> parents,
                                 std::span<const Row> rows) {
  std::vector<ScaledColumn> columns;
  columns.reserve(parents.size() + 1);
  for (const Node parent : parents) columns.push_back(scale_column(data[parent].values, rows));
  const ScaledColumn& response = columns.emplace_back(scale_column(data[node].values, rows));

  const Eigen::MatrixXd products = cross_products_of(columns);
  const std::vector<Eigen::Index> kept = independent_parents(products);
  const NormalSolution solution = solve_normal_equations(products, kept, products.rows() - 1);
  LinearGaussian regression{.mean_at_centre = response.centre};
  for (std::size_t term = 0; term < kept.size(); ++term) {
    const ScaledColumn& column = columns[kept[term]];
    const double slope = solution.slopes[term] * (response.scale / column.scale);
    regression.terms.push_back({parents[kept[term]], column.centre, slope});
  }
  regression.deviation = response.scale * std::sqrt(solution.residual_squares /
                                                    static_cast<double>(response.cells.size()));
  return regression;
}

}  // namespace dagboot
