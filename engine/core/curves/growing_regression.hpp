#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "curves/inverse_factor.hpp"
#include "table/numbers.hpp"

namespace dagboot {

/// Below this, only rounding error is left of a variance of 1.
inline constexpr double least_variance_left = 1e-10;

/// A symmetric, positive definite matrix of correlations, which stays its owner's.
struct Gram {
  const double* matrix = nullptr;
  std::size_t size = 0;
  /// The diagonal, with a ridge.
  const double* variances = nullptr;
  double rows = 0;
};

/// The Gram of standardised columns.
class PlainGram {
 public:
  explicit PlainGram(const std::vector<const Numbers*>& columns);
  explicit PlainGram(const std::vector<Numbers>& columns);

  Gram view() const { return {matrix_.data(), variances_.size(), variances_.data(), rows_}; }
  double operator()(Node first, Node second) const {
    return matrix_[first * variances_.size() + second];
  }

 private:
  Numbers matrix_;
  Numbers variances_;
  double rows_;
};

/// The regression of some adjacent columns on a stack of others, which are pushed and popped.
/// With several layers of Gram over the same columns, each has its own slopes.
class GrowingRegression {
 public:
  GrowingRegression(std::span<const Gram> layers, Node first_target, Node targets = 1);
  GrowingRegression(const Gram& moments, Node first_target, Node targets = 1)
      : GrowingRegression(std::span(&moments, 1), first_target, targets) {}

  const std::vector<Node>& predictors() const { return predictors_; }
  std::size_t size() const { return predictors_.size(); }
  /// So many adjacent columns.
  void push(Node first, Node count = 1);
  /// Where those of so many adjacent columns stand that are predictors.
  std::vector<std::size_t> places_of(Node first, Node count) const;
  void pop_to(std::size_t size) { predictors_.resize(size); }

  /// −(n/2) ln det Σ(targets given predictors), summed over the layers.
  double log_likelihood() const;
  /// The same without the predictors at these places.
  double log_likelihood_without(std::span<const std::size_t> places) const;
  /// These two are of the first layer. The slopes are by predictor.
  double covariance_left(Node target, Node other_target) const;
  Numbers slopes(Node target) const;

  /// One layer of a regression of one target, with the predictors' matrix as L Lᵀ.
  struct Factor {
    const Gram& gram;
    const InverseFactor& inverse;
    /// L⁻¹ times the covariances with the target, and what is left of its variance.
    const double* explained;
    double left;
  };
  std::size_t layers() const { return layers_.size(); }
  Node first_target() const { return first_target_; }
  Factor factor(std::size_t layer) const {
    const Layer& own = layers_[layer];
    return {own.gram, own.inverse, own.explained.data(), own.left[size()]};
  }

 private:
  /// With the predictors' matrix as L Lᵀ. Entries beyond those of `predictors_` are stale.
  struct Layer {
    Gram gram;
    InverseFactor inverse = {};
    /// L⁻¹ times the covariances with the targets, a row for each predictor.
    Numbers explained = {};
    /// The targets' covariance matrix given none of the predictors, the first, and so on.
    Numbers left = {};
  };

  void widen();
  void push_onto(Layer& layer, Node column);
  double log_likelihood_of(const Layer& layer, const double* left) const;

  std::vector<Layer> layers_;
  std::vector<Node> predictors_;
  Node first_target_;
  Node targets_;
  std::size_t capacity_ = 0;
  /// Of a new column: its covariances with the predictors, and its row of L.
  Numbers covariances_;
  Numbers row_;
};

}  // namespace dagboot
