#include "ranks/block_regression.hpp"

#include <algorithm>
#include <cmath>

namespace dagboot {
namespace {

// Fewer do not fill a vector.
constexpr std::size_t fewest_combined_columns = 8;

// Of the lower triangle of a positive definite matrix: leaves the pivots on the diagonal.
void reduce_to_pivots(std::vector<double>& square, std::size_t size) {
  for (std::size_t step = size; step-- > 0;) {
    double* last = &square[step * size];
    last[step] = std::max(last[step], least_variance);
    for (std::size_t row = 0; row < step; ++row) {
      const double slope = last[row] / last[step];
      double* entries = &square[row * size];
      for (std::size_t column = 0; column <= row; ++column) entries[column] -= slope * last[column];
    }
  }
}

void append_columns(const RankBlocks::Block& block, std::vector<Node>& columns) {
  for (Node i = 0; i < block.width; ++i) columns.push_back(block.first + i);
}

}  // namespace

double log_residual_of(const RankBlocks& blocks, Node target, NodeSpan predictors) {
  std::vector<Node> columns;
  append_columns(blocks[target], columns);
  for (const Node predictor : predictors) append_columns(blocks[predictor], columns);
  const std::size_t size = columns.size();
  std::vector<double> square(size * size);
  for (std::size_t row = 0; row < size; ++row) {
    const double* source = blocks.correlations(columns[row]);
    for (std::size_t i = 0; i < row; ++i) square[row * size + i] = source[columns[i]];
    square[row * size + row] = blocks.variances()[columns[row]];
  }
  reduce_to_pivots(square, size);
  double sum = 0;
  for (std::size_t i = 0; i < blocks[target].width; ++i) sum += std::log(square[i * size + i]);
  return sum;
}

void BlockRegression::fit(Node target, NodeSpan predictors) {
  pivots_.clear();
  inverse_.clear();
  given_all_ = blocks_.variances();
  for (const Node predictor : predictors) {
    for (Node i = 0; i < blocks_[predictor].width; ++i) eliminate(blocks_[predictor].first + i);
  }
  predictor_columns_ = pivots_.size();
  given_predictors_ = given_all_;
  log_residual_ = 0;
  for (Node i = 0; i < blocks_[target].width; ++i) {
    log_residual_ += std::log(given_all_[blocks_[target].first + i]);
    eliminate(blocks_[target].first + i);
  }
}

void BlockRegression::eliminate(Node column) {
  const std::size_t size = blocks_.columns();
  const std::size_t step = pivots_.size();
  if (rows_.size() < (step + 1) * size) rows_.resize((step + 1) * size);
  const double root = std::sqrt(given_all_[column]);
  vectors_.assign(1, blocks_.correlations(column));
  weights_.assign(1, 1 / root);
  for (std::size_t earlier = 0; earlier < step; ++earlier) {
    vectors_.push_back(row(earlier));
    weights_.push_back(-row(earlier)[column] * weights_[0]);
  }
  double* own = &rows_[step * size];
  blocks_.kernels().combine(vectors_, weights_.data(), 0, size, own);
  own[column] = root;
  blocks_.kernels().subtract_squares({own, size}, least_variance, given_all_.data());
  pivots_.push_back(column);
}

void BlockRegression::narrow(double most_ratio, std::vector<Node>& others) const {
  const auto may_gain = [&](Node column) {
    return given_all_[column] <= most_ratio * given_predictors_[column];
  };
  if (blocks_.columns() == blocks_.variables()) return keep_if(others, may_gain);
  keep_if(others,
          [&](Node node) { return blocks_[node].width > 1 || may_gain(blocks_[node].first); });
}

// Adds `sign` times the outer products of those rows to the lower triangle of `square_`.
template <class RowOf>
void BlockRegression::add_outer_products(std::size_t begin, std::size_t end, std::size_t width,
                                         double sign, const RowOf& row_of) {
  if (width < fewest_combined_columns) {
    for (std::size_t step = begin; step < end; ++step) {
      const double* part = row_of(step);
      for (std::size_t i = 0; i < width; ++i) {
        for (std::size_t j = 0; j <= i; ++j) square_[i * width + j] += sign * part[i] * part[j];
      }
    }
    return;
  }
  vectors_.clear();
  for (std::size_t step = begin; step < end; ++step) vectors_.push_back(row_of(step));
  weights_.resize(vectors_.size());
  sums_.resize(width);
  for (std::size_t i = 0; i < width; ++i) {
    for (std::size_t step = 0; step < vectors_.size(); ++step) weights_[step] = vectors_[step][i];
    blocks_.kernels().combine(vectors_, weights_.data(), 0,
                              std::max(i + 1, fewest_combined_columns), sums_.data());
    for (std::size_t j = 0; j <= i; ++j) square_[i * width + j] += sign * sums_[j];
  }
}

// The determinant of `square_` after the rows from `first` on, over that after the predictors'
// alone.
template <class RowOf>
double BlockRegression::ratio_of_updates(std::size_t first, std::size_t width, double sign,
                                         const RowOf& row_of) {
  add_outer_products(first, predictor_columns_, width, sign, row_of);
  factored_ = square_;
  add_outer_products(predictor_columns_, pivots_.size(), width, sign, row_of);
  reduce_to_pivots(factored_, width);
  reduce_to_pivots(square_, width);
  double ratio = 1;
  for (std::size_t i = 0; i < width; ++i)
    ratio *= square_[i * width + i] / factored_[i * width + i];
  // Copies of a variable with some fifty levels would leave the range of a double.
  return std::clamp(ratio, 1e-300, 1e300);
}

double BlockRegression::ratio_with_block(const RankBlocks::Block& block) {
  const std::size_t width = block.width;
  square_.resize(width * width);
  for (Node i = 0; i < width; ++i) {
    std::copy_n(blocks_.correlations(block.first + i) + block.first, i, &square_[i * width]);
    square_[i * width + i] = blocks_.variances()[block.first + i];
  }
  return ratio_of_updates(0, width, -1, [&](std::size_t step) { return row(step) + block.first; });
}

void BlockRegression::invert() {
  const std::size_t size = pivots_.size();
  inverse_.assign(size * size, 0);
  vectors_.clear();
  for (std::size_t i = 0; i < size; ++i) {
    double* own = &inverse_[i * size];
    const double scale = 1 / row(i)[pivots_[i]];
    own[i] = scale;
    weights_.resize(i);
    for (std::size_t earlier = 0; earlier < i; ++earlier)
      weights_[earlier] = -row(earlier)[pivots_[i]] * scale;
    for (std::size_t earlier = 0; earlier < i && i < fewest_combined_columns; ++earlier) {
      for (std::size_t j = 0; j <= earlier; ++j) own[j] += weights_[earlier] * vectors_[earlier][j];
    }
    if (i >= fewest_combined_columns)
      blocks_.kernels().combine(vectors_, weights_.data(), 0, i, own);
    vectors_.push_back(own);
  }
}

// The predictor's block of the precision matrix L⁻ᵀ L⁻¹ is the inverse of its covariance given all
// other pivots, and the leading rows of L⁻¹ give the same without the target.
double BlockRegression::ratio_without(Node predictor) {
  if (inverse_.empty()) invert();
  const RankBlocks::Block& block = blocks_[predictor];
  const std::size_t width = block.width;
  const std::size_t place = std::ranges::find(pivots_, block.first) - pivots_.begin();
  if (width == 1) {
    const auto squares = [&](std::size_t begin, std::size_t end, double sum) {
      for (std::size_t step = begin; step < end; ++step)
        sum += std::pow(inverse_[step * pivots_.size() + place], 2);
      return sum;
    };
    const double without_target = squares(place, predictor_columns_, 0);
    return without_target / squares(predictor_columns_, pivots_.size(), without_target);
  }
  square_.assign(width * width, 0);
  return 1 / ratio_of_updates(place, width, 1, [&](std::size_t step) {
           return &inverse_[step * pivots_.size() + place];
         });
}

}  // namespace dagboot
