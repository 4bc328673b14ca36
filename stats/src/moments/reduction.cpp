#include "moments/reduction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "moments/cholesky.hpp"
#include "simd/matrix_loops.hpp"

namespace dagboot {
namespace {

// Remaining variances closer than this share of the largest variance are tied.
constexpr double pivot_tie_tolerance = 1e-12;

// Given a pivot and its remaining variance, the next column of the Cholesky factor.
using NextFactorColumn = std::function<std::span<const double>(std::size_t, double)>;

// Names are made only for the edges that tie, which are few among tens of thousands.
class PivotChooser {
 public:
  PivotChooser(std::size_t edges, const ReductionOptions& options)
      : name_(options.name), names_(edges) {}

  std::size_t first_of_at_least(std::span<const double> variances, double least) {
    std::size_t best = variances.size();
    for (std::size_t edge = 0; edge < variances.size(); ++edge) {
      if (variances[edge] < least) continue;
      if (best == variances.size() || (name_ && name_of(edge) < name_of(best))) best = edge;
    }
    return best;
  }

 private:
  const std::string& name_of(std::size_t edge) {
    std::optional<std::string>& name = names_[edge];
    return name ? *name : name.emplace(name_(edge));
  }

  std::function<std::string(std::size_t)> name_;
  std::vector<std::optional<std::string>> names_;
};

Reduction pick_pivots(std::vector<double> remaining, std::size_t most,
                      const NextFactorColumn& next_column, const ReductionOptions& options) {
  Reduction reduction;
  if (remaining.empty()) return reduction;
  const double scale = std::ranges::max(remaining);
  PivotChooser chooser(remaining.size(), options);
  while (reduction.edges.size() < most) {
    throw_if_stopped(options.should_stop);
    const double largest = std::ranges::max(remaining);
    if (largest <= rank_tolerance * scale) break;
    const std::size_t pivot =
        chooser.first_of_at_least(remaining, largest - pivot_tie_tolerance * scale);
    reduction.edges.push_back(pivot);
    reduction.pivots.push_back(remaining[pivot]);
    const std::span<const double> column = next_column(pivot, remaining[pivot]);
    for (std::size_t i = 0; i < remaining.size(); ++i) remaining[i] -= column[i] * column[i];
    remaining[pivot] = 0;
  }
  return reduction;
}

// Vectors that are added one at a time, each less a combination of those before it.
class GrowingBasis {
 public:
  const std::vector<const double*>& vectors() const { return starts_; }

  std::span<double> add(std::vector<double> vector, std::span<const double> weights,
                        double length) {
    matrix_loops().subtract_rows(vector, starts_, weights.data());
    for (double& cell : vector) cell /= length;
    starts_.push_back(vector.data());
    return storage_.emplace_back(std::move(vector));
  }

 private:
  std::vector<std::vector<double>> storage_;
  std::vector<const double*> starts_;
};

double sum_at(const double* values, std::span<const std::uint32_t> positions) {
  double sum = 0;
  for (const std::uint32_t position : positions) sum += values[position];
  return sum;
}

}  // namespace

Reduction reduce_covariance(const SquareMatrix& sigma, const ReductionOptions& options) {
  const std::size_t size = sigma.size();
  std::vector<double> variances(size);
  for (std::size_t i = 0; i < size; ++i) variances[i] = sigma[i][i];

  GrowingBasis factor;
  const auto next_column = [&](std::size_t pivot, double variance) {
    std::vector<double> column(size);
    for (std::size_t i = 0; i < size; ++i)
      column[i] = i < pivot ? sigma[i][pivot] : sigma[pivot][i];
    std::vector<double> weights;
    for (const double* earlier : factor.vectors()) weights.push_back(earlier[pivot]);
    return factor.add(std::move(column), weights, std::sqrt(variance));
  };
  return pick_pivots(std::move(variances), size, next_column, options);
}

// Gram–Schmidt on the pivots' centred indicators gives directions among the replicates. A column
// of the factor is every edge's projection on one direction: a sum over the edge's few ones.
Reduction reduce_edge_rows(const BitRows& rows, const ReductionOptions& options) {
  const auto m = static_cast<double>(rows.columns());
  std::vector<std::vector<std::uint32_t>> ones(rows.rows());
  std::vector<double> variances(rows.rows());
  for (std::size_t edge = 0; edge < rows.rows(); ++edge) {
    ones[edge] = rows.ones(edge);
    const auto count = static_cast<double>(ones[edge].size());
    variances[edge] = count * (m - count) / (m * m);
  }

  // Each direction sums to 0 and has the squared length 1 / m.
  GrowingBasis directions;
  std::vector<double> column(rows.rows());
  const auto next_column = [&](std::size_t pivot, double variance) {
    std::vector<double> centred(rows.columns(), -static_cast<double>(ones[pivot].size()) / (m * m));
    for (const std::uint32_t replicate : ones[pivot]) centred[replicate] += 1 / m;
    std::vector<double> weights;
    for (const double* earlier : directions.vectors()) {
      weights.push_back(sum_at(earlier, ones[pivot]));
    }
    const auto direction = directions.add(std::move(centred), weights, std::sqrt(variance));
    // Rounding leaves a trace of the mean, which later steps would magnify.
    const double drift = std::accumulate(direction.begin(), direction.end(), 0.0) / m;
    for (double& cell : direction) cell -= drift;
    for (std::size_t i = 0; i < column.size(); ++i) column[i] = sum_at(direction.data(), ones[i]);
    return std::span<const double>(column);
  };
  return pick_pivots(std::move(variances), rows.columns() - 1, next_column, options);
}

}  // namespace dagboot
