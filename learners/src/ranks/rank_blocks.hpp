#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "curves/growing_regression.hpp"
#include "gaussian/correlations.hpp"
#include "ranks/background.hpp"

namespace dagboot {

/// A sample as one correlation matrix, in which each variable is a block of adjacent columns: the
/// normal scores of a continuous or ordered variable, or indicators of an unordered one's levels.
class RankBlocks {
 public:
  /// Further levels share an indicator.
  static constexpr std::size_t most_levels = 64;

  struct Block {
    Node first = 0;
    /// At least 1.
    Node width = 0;
    /// The largest of its columns', without the sign.
    double skewness = 0;
  };

  /// The continuous columns marked in `keeps_values`, which may be empty, keep their values.
  RankBlocks(const Table& table, const std::vector<bool>& keeps_values, const Kernels& kernels);
  /// The same blocks over other cells, which have a column for each of the `cells` of `whole`.
  RankBlocks(const RankBlocks& whole, Table cells, double least_own_ridge);

  /// The same blocks given a background, in place of any that they had.
  RankBlocks(const RankBlocks& plain, Background background);
  /// With these standardised columns after its own. They belong to no block.
  RankBlocks(const RankBlocks& narrow, std::vector<Numbers> added);

  const Background& background() const { return background_; }
  /// The columns before the background was taken out.
  const Table& plain_cells() const { return plain_cells_; }
  /// The variance of one of `cells`.
  double log_variance(Node column) const { return correlations_->log_variance(column); }
  Gram gram() const { return {correlations(0), columns(), variances_.data(), rows()}; }

  const Kernels& kernels() const { return correlations_->kernels(); }
  double rows() const { return static_cast<double>(correlations_->rows()); }
  std::size_t variables() const { return blocks_.size(); }
  std::size_t columns() const { return variances_.size(); }
  const Block& operator[](Node node) const { return blocks_[node]; }

  /// The columns themselves.
  const Table& cells() const { return cells_; }
  /// A column's correlations with all others.
  const double* correlations(Node column) const { return (*correlations_)[column]; }
  /// The diagonal of the matrix: 1 and a ridge, which keeps it positive definite whatever the rows.
  const std::vector<double>& variances() const { return variances_; }

 private:
  std::vector<Block> blocks_;
  std::vector<double> variances_;
  Background background_;
  Table plain_cells_;
  Table cells_;
  std::optional<Correlations> correlations_;
};

}  // namespace dagboot
