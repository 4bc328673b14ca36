#include "network/fitting/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "table/cross_products.hpp"

namespace dagboot {
namespace {

// Standardised, so that neither a column's offset nor its unit matters.
struct ScaledColumn {
  ScaledColumn(std::span<const double> values, std::span<const Row> rows)
      : cells(rows.empty() ? Numbers(values.begin(), values.end()) : in_rows(values, rows)),
        units(take_off_units(cells)) {}

  Numbers cells;
  Units units;
};

// Eliminates each parent in turn from the lower triangle of the products, whose last row is the
// response's. That leaves L D Lᵀ with L D in its place. Returns the parents that the earlier ones
// do not explain; the others take no part.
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
      for (std::size_t other = parent + 1; other <= row; ++other)
        own[other] -= slope * column[other];
    }
  }
  return kept;
}

}  // namespace

LinearGaussian fit_least_squares(const TableView& data, Node node, std::span<const Node> parents,
                                 std::span<const Row> rows) {
  std::vector<ScaledColumn> columns;
  columns.reserve(parents.size() + 1);
  for (const Node parent : parents) columns.emplace_back(data[parent].values, rows);
  const ScaledColumn& response = columns.emplace_back(data[node].values, rows);

  const std::size_t size = columns.size();
  std::vector<const double*> starts(size);
  std::ranges::transform(columns, starts.begin(),
                         [](const ScaledColumn& column) { return column.cells.data(); });
  Numbers products = lower_products(starts, response.cells.size());
  const std::vector<std::size_t> kept = eliminate_parents(products, size);
  LinearGaussian regression{
      .mean_at_centre = response.units.mean,
      .deviation = response.units.deviation * std::sqrt(std::max(0.0, products.back()) /
                                                        static_cast<double>(response.cells.size())),
      .terms = std::vector<LinearGaussian::Term>(kept.size())};
  double* with_response = &products[(size - 1) * size];
  for (std::size_t term = kept.size(); term-- > 0;) {
    const std::size_t parent = kept[term];
    const double slope = with_response[parent] / products[parent * size + parent];
    for (std::size_t earlier = 0; earlier < parent; ++earlier)
      with_response[earlier] -= slope * products[parent * size + earlier];
    regression.terms[term] = {parents[parent], columns[parent].units.mean,
                              slope * (response.units.deviation / columns[parent].units.deviation)};
  }
  return regression;
}

}  // namespace dagboot
