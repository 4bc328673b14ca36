#include "network/fitting/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <Eigen/Core>

#include "table/cross_products.hpp"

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

// Eliminates each parent in turn from the lower triangle of the products, whose last row is the
// response's. That leaves L D Lᵀ with L D in its place. Returns the parents that the earlier ones do
// not explain; the others take no part.
std::vector<std::size_t> eliminate_parents(Numbers& products, std::size_t size) {
  constexpr double least_unexplained_share = 1e-10;
  Numbers squares(size);
  for (std::size_t i = 0; i < size; ++i) squares[i] = products[i * size + i];
  std::vector<std::size_t> kept;
  Numbers column(size);
  for (std::size_t parent = 0; parent + 1 < size; ++parent) {
    const double unexplained = products[parent * size + parent];
    if (!(unexplained > least_unexplained_share * squares[parent])) continue;
    kept.push_back(parent);
    for (std::size_t row = parent + 1; row < size; ++row) {
      double* own = &products[row * size];
      column[row] = own[parent];
      const double slope = own[parent] / unexplained;
      for (std::size_t other = parent + 1; other <= row; ++other) own[other] -= slope * column[other];
    }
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

  const std::size_t size = columns.size();
  std::vector<const double*> starts(size);
  std::ranges::transform(columns, starts.begin(),
                         [](const ScaledColumn& column) { return column.cells.data(); });
  Numbers products = lower_products(starts, response.cells.size());
  const std::vector<std::size_t> kept = eliminate_parents(products, size);
  LinearGaussian regression{
      .mean_at_centre = response.centre,
      .deviation = response.scale * std::sqrt(std::max(0.0, products.back()) /
                                              static_cast<double>(response.cells.size())),
      .terms = std::vector<LinearGaussian::Term>(kept.size())};
  double* with_response = &products[(size - 1) * size];
  for (std::size_t term = kept.size(); term-- > 0;) {
    const std::size_t parent = kept[term];
    const double slope = with_response[parent] / products[parent * size + parent];
    for (std::size_t earlier = 0; earlier < parent; ++earlier)
      with_response[earlier] -= slope * products[parent * size + earlier];
    regression.terms[term] = {parents[parent], columns[parent].centre,
                              slope * (response.scale / columns[parent].scale)};
  }
  return regression;
}

std::vector<double> means_in(const LinearGaussian& regression, const TableView& data,
                             std::span<const Row> rows) {
  std::vector<double> means(rows.size());
  for (const auto [parent, centre, slope] : regression.terms) {
    const std::span<const double> values = data[parent].values;
    for (std::size_t i = 0; i < rows.size(); ++i) means[i] += slope * (values[rows[i]] - centre);
  }
  for (double& mean : means) mean += regression.mean_at_centre;
  return means;
}

}  // namespace dagboot
