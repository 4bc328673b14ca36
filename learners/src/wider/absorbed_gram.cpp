#include "wider/absorbed_gram.hpp"

#include <cmath>
#include <vector>

namespace dagboot {

// Row i of `parts` has each column's covariance with the standardised residual of the block's
// column i, given those before it.
AbsorbedGram::AbsorbedGram(const Gram& whole, const RankBlocks::Block& block,
                           const Kernels& kernels)
    : matrix_(whole.size * whole.size),
      variances_(whole.variances, whole.variances + whole.size),
      rows_(whole.rows) {
  Numbers parts(block.width * whole.size);
  std::vector<const double*> rows{nullptr};
  Numbers weights(block.width + 1);
  const auto write_rest = [&](Node column, double scale, double* rest) {
    rows[0] = whole.matrix + column * whole.size;
    weights[0] = scale;
    for (std::size_t i = 1; i < rows.size(); ++i) weights[i] = -rows[i][column] * scale;
    kernels.combine(rows, weights.data(), 0, whole.size, rest);
  };
  for (Node i = 0; i < block.width; ++i) {
    double* part = &parts[i * whole.size];
    write_rest(block.first + i, 1 / std::sqrt(variances_[block.first + i]), part);
    kernels.subtract_squares({part, whole.size}, least_variance_left, variances_.data());
    rows.push_back(part);
  }
  for (Node column = 0; column < whole.size; ++column)
    write_rest(column, 1, &matrix_[column * whole.size]);
}

}  // namespace dagboot
