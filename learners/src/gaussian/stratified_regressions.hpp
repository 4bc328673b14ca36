#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "gaussian/conditional_gaussian.hpp"

namespace dagboot {

/// The Cholesky factor of a list of continuous variables, the pivots, in all rows and in each
/// stratum at once. It keeps what a new list has in common with the last: their leading pivots.
///
/// Each number comes once per lane, side by side: lane 0 is all rows, and lane s + 1 is stratum s.
/// A number depends only on the pivots before it, and never on what was asked earlier.
class StratifiedFactor {
 public:
  /// `strata` is null for no categorical variable.
  StratifiedFactor(const Correlations& correlations, std::shared_ptr<RowStrata> strata);

  /// As `ConditionalGaussian::log_likelihood`.
  double log_likelihood(Node child, NodeSpan continuous);

  std::size_t numbers_held() const { return numbers_held_; }

 private:
  /// A variable's row of the factor.
  struct Projection {
    /// For each step, the serial number of the pivot that it was computed for.
    std::vector<std::uint64_t> serials;
    /// For each step, the covariance with that pivot's standardised residual.
    std::vector<double> weights;
    /// For no step and then each, the variance that is left.
    std::vector<double> residuals;
    double log_likelihood = 0;
    /// The serial number of the last pivot that `log_likelihood` is given; 0 for none yet.
    std::uint64_t log_likelihood_serial = 0;
  };

  void covariances(Node first, Node second, double* lanes) const;
  void set_pivots(NodeSpan pivots);
  Projection& project(Node node, std::size_t steps);

  const Correlations& correlations_;
  std::shared_ptr<RowStrata> strata_;
  std::size_t lanes_;

  std::vector<Node> pivots_;
  /// A pivot gets a new one whenever it or one before it changes.
  std::vector<std::uint64_t> serials_;
  std::uint64_t last_serial_ = 1;
  /// For each step, 1/√(the pivot's residual variance), or 0 where it has none left.
  std::vector<double> scales_;
  std::vector<Projection> projections_;
  std::size_t numbers_held_ = 0;
};

/// `ConditionalGaussian::log_likelihood` for one thread that asks about many lists of continuous
/// variables which start alike, as a growing blanket and a search through subsets do.
class StratifiedRegressions {
 public:
  explicit StratifiedRegressions(const ConditionalGaussian& model) : model_(model) {}

  double log_likelihood(Node child, NodeSpan categorical, NodeSpan continuous);

 private:
  const ConditionalGaussian& model_;
  std::map<std::vector<Node>, StratifiedFactor> factors_;
  std::vector<Node> key_;
  std::size_t numbers_held_ = 0;
};

}  // namespace dagboot
