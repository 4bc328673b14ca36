#include "wider/line_scan.hpp"

#include <algorithm>

namespace dagboot {

std::span<const double> LineScan::log_likelihoods(const GrowingRegression& regression, Node columns,
                                                  double offset, const Kernels& kernels) {
  sums_.assign(columns, offset);
  projections_.resize(columns);
  for (std::size_t place = 0; place < regression.layers(); ++place) {
    const GrowingRegression::Factor layer = regression.factor(place);
    variances_.assign(layer.gram.variances, layer.gram.variances + columns);
    const double* of_target = layer.gram.matrix + regression.first_target() * layer.gram.size;
    covariances_.assign(of_target, of_target + columns);
    rows_.clear();
    for (std::size_t step = 0; step < regression.size(); ++step) {
      rows_.push_back(layer.gram.matrix + regression.predictors()[step] * layer.gram.size);
      double* own = projections_.data();
      kernels.combine(rows_, layer.inverse.row(step), 0, columns, own);
      const double explained = layer.explained[step];
      for (Node column = 0; column < columns; ++column) {
        variances_[column] -= own[column] * own[column];
        covariances_[column] -= own[column] * explained;
      }
    }
    for (Node column = 0; column < columns; ++column) {
      const double gain = covariances_[column] * covariances_[column] /
                          std::max(least_variance_left, variances_[column]);
      variances_[column] = std::max(least_variance_left, layer.left - gain);
    }
    kernels.take_logarithms(variances_);
    for (Node column = 0; column < columns; ++column)
      sums_[column] -= layer.gram.rows / 2 * variances_[column];
  }
  return sums_;
}

}  // namespace dagboot
