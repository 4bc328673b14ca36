#include "scores/regression_score.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "gaussian/partial_covariance.hpp"
#include "gaussian/regression.hpp"

namespace dagboot {

class RegressionScore::RegressionFamilyScorer : public FamilyScorer {
 public:
  RegressionFamilyScorer(const RegressionScore& score, Node child)
      : score_(score), child_(child), regression_(score.correlations(), child) {}

  FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
    regression_.set_predictors(parents);
    const Correlations& correlations = score_.correlations();
    log_residual_ = correlations.log_variance(child_) + std::log(regression_.residual());
    log_determinant_ = regression_.log_determinant();
    for (const Node parent : parents) log_determinant_ += correlations.log_variance(parent);
    formula_ = score_.formula(parents.size());
    return {
        formula_(log_residual_, log_determinant_),
        gains<1>(parents.size(), candidates, [&](Node node) { return regression_.with(node); }),
        gains<-1>(parents.size(), parents, [&](Node node) { return regression_.without(node); })};
  }

 private:
  // Of adding (`change` 1) or removing (−1) each of the nodes.
  template <int change, class NeighbourOf>
  std::vector<double> gains(std::size_t parents, NodeSpan nodes, const NeighbourOf& neighbour_of) {
    if (nodes.empty()) return {};
    const Correlations& correlations = score_.correlations();
    const Formula next = score_.formula(parents + change);
    const Formula difference{next.constant - formula_.constant,
                             next.per_log_residual - formula_.per_log_residual,
                             next.per_log_determinant - formula_.per_log_determinant};
    const double common = difference(log_residual_, log_determinant_);
    const double per_residual = 1 / regression_.residual();
    std::vector<double> found(nodes.size());
    std::ranges::transform(nodes, found.begin(),
                           [&](Node node) { return neighbour_of(node).residual * per_residual; });
    correlations.kernels().take_logarithms(found);
    for (double& gain : found) gain = common + next.per_log_residual * gain;
    if (next.per_log_determinant == 0) return found;

    std::vector<double> pivots(nodes.size());
    std::ranges::transform(nodes, pivots.begin(),
                           [&](Node node) { return neighbour_of(node).pivot; });
    correlations.kernels().take_logarithms(pivots);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      found[i] +=
          change * next.per_log_determinant * (correlations.log_variance(nodes[i]) + pivots[i]);
    }
    return found;
  }

  const RegressionScore& score_;
  Node child_;
  Regression regression_;
  /// Of the current parents.
  Formula formula_{};
  double log_residual_ = 0;
  double log_determinant_ = 0;
};

double RegressionScore::of(Node child, NodeSpan parents) const {
  PartialCovariance covariance(correlations(), std::array{child}, parents);
  double log_determinant = 0;
  for (const Node parent : parents) {
    log_determinant +=
        correlations().log_variance(parent) + std::log(covariance.condition_on_last());
  }
  const double log_residual =
      correlations().log_variance(child) + std::log(covariance.condition_on_last());
  return formula(parents.size())(log_residual, log_determinant);
}

std::unique_ptr<FamilyScorer> RegressionScore::family_scorer(Node child) const {
  return std::make_unique<RegressionFamilyScorer>(*this, child);
}

}  // namespace dagboot
