#pragma once

#include <cstddef>
#include <vector>

#include "graph/node_set.hpp"
#include "ranks/rank_blocks.hpp"

namespace dagboot {

/// ln det Σ(target given predictors), by plain elimination.
double log_residual_of(const RankBlocks& blocks, Node target, NodeSpan predictors);

/// The regression of one block on others, and what adding or removing any one block would do.
///
/// It factors the matrix of the predictors P and then the target X as L Lᵀ, and carries that
/// elimination on through all other columns. For any Y, the factor by which Y shrinks det Σ(X | P)
/// is det Σ(Y | P, X) / det Σ(Y | P), so that one elimination serves all candidates.
class BlockRegression {
 public:
  explicit BlockRegression(const RankBlocks& blocks) : blocks_(blocks) {}

  void fit(Node target, NodeSpan predictors);

  /// ln det Σ(X | P).
  double log_residual() const { return log_residual_; }
  /// det Σ(X | P, other) / det Σ(X | P).
  double ratio_with(Node other) {
    const RankBlocks::Block& block = blocks_[other];
    if (block.width > 1) return ratio_with_block(block);
    return given_all_[block.first] / given_predictors_[block.first];
  }
  /// Drops those of the single columns whose `ratio_with` is above that.
  void narrow(double most_ratio, std::vector<Node>& others) const;
  /// det Σ(X | P) / det Σ(X | P without the predictor).
  double ratio_without(Node predictor);

 private:
  const double* row(std::size_t step) const { return &rows_[step * blocks_.columns()]; }
  void eliminate(Node column);
  void invert();
  double ratio_with_block(const RankBlocks::Block& block);
  template <class RowOf>
  void add_outer_products(std::size_t begin, std::size_t end, std::size_t width, double sign,
                          const RowOf& row_of);
  template <class RowOf>
  double ratio_of_updates(std::size_t first, std::size_t width, double sign, const RowOf& row_of);

  const RankBlocks& blocks_;
  /// The eliminated columns, the predictors' first.
  std::vector<Node> pivots_;
  std::size_t predictor_columns_ = 0;
  /// Row i has every later column's covariance with the standardised residual of pivot i, so
  /// L(j, i) is row(i)[pivots_[j]].
  std::vector<double> rows_;
  /// The variance that each column has left.
  std::vector<double> given_predictors_;
  std::vector<double> given_all_;
  double log_residual_ = 0;
  /// L⁻¹, row by row; empty until it is needed.
  std::vector<double> inverse_;

  std::vector<const double*> vectors_;
  std::vector<double> weights_;
  std::vector<double> sums_;
  std::vector<double> square_;
  std::vector<double> factored_;
};

}  // namespace dagboot
