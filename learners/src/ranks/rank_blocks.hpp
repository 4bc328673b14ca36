#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "gaussian/correlations.hpp"

namespace dagboot {

/// A sample as one correlation matrix, in which each variable is a block of adjacent columns: the
/// normal scores of a continuous or ordered variable, or indicators of an unordered one's levels.
class RankBlocks {
 public:
  /// Rarer or further levels share an indicator.
  static constexpr std::size_t least_level_rows = 5;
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
  Table cells_;
  std::optional<Correlations> correlations_;
};

}  // namespace dagboot
