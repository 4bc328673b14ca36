#pragma once

#include <cstddef>
#include <vector>

#include "gaussian/correlations.hpp"
#include "graph/node_set.hpp"

namespace dagboot {

/// The regression of one standardised variable on a changing set of predictors, which knows at all
/// times what adding or removing any one variable would do. A change costs predictors × variables.
///
/// It keeps an orthonormal basis of the predictors' span. A new predictor adds its part outside the
/// span. To remove one, a reflection turns the basis so that only its last vector needs that one.
class Regression {
 public:
  /// A regression that differs from the current one by a variable.
  struct Neighbour {
    double residual;
    /// The variance of that variable given the other predictors.
    double pivot;
  };

  Regression(const Correlations& correlations, Node target);

  /// Which neighbours will be asked for. Without `with`, a removal costs no more than predictors².
  enum class Needs { with_and_without, without };

  void set_predictors(NodeSpan predictors, Needs needs = Needs::with_and_without);

  /// The share of the target's variance that is left. No variance here is below `least_variance`.
  double residual() const { return floored(variances_[target_]); }
  /// Of the predictors' correlation matrix.
  double log_determinant() const { return log_determinant_; }

  Neighbour with(Node other) const {
    const double pivot = variances_[other];
    if (pivot <= least_variance) return {residual(), least_variance};
    return {floored(variances_[target_] - covariances_[other] * covariances_[other] / pivot),
            pivot};
  }
  Neighbour without(Node predictor) const;
  bool has_predictor(Node node) const { return roles_[node] != Role::none; }

 private:
  enum class Role : std::uint8_t { none, spanning, redundant, wanted };

  static double floored(double variance) {
    return variance > least_variance ? variance : least_variance;
  }

  void clear();
  void add(Node node);
  void remove(Node node, Needs needs);
  void give_back_last_direction(std::size_t position);
  std::span<const double* const> basis_addresses() const;
  double squared_length(const std::vector<double>& vector) const;
  std::vector<double> project(Node node) const;
  std::vector<double> combine_basis(const std::vector<double>& weights) const;
  void account_for(const std::vector<double>& direction, double sign);
  void refresh_coefficients() const;

  const Correlations& correlations_;
  Node target_;
  std::vector<Role> roles_;
  std::vector<Node> spanning_;
  /// Predictors that lie in the span of the others.
  std::vector<Node> redundant_;
  /// Each vector as weights of the spanning predictors.
  std::vector<std::vector<double>> basis_;
  /// Scratch for the kernels.
  mutable std::vector<const double*> addresses_;
  /// Only `without` needs them, so they are computed when it is first asked.
  mutable std::vector<double> coefficients_;
  mutable std::vector<double> precisions_;
  /// Of every variable given the predictors: its variance, and its covariance with the target.
  std::vector<double> variances_;
  std::vector<double> covariances_;
  double log_determinant_ = 0;
  std::size_t removals_ = 0;
  /// False once a removal has kept up only the target's own variance.
  bool knows_others_ = true;
};

}  // namespace dagboot
