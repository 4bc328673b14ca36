#include "learners/src/scores/regression_score.hpp"

#include <array>
#include <cmath>

#include "learners/src/gaussian/partial_covariance.hpp"
#include "learners/src/gaussian/regression.hpp"

namespace dagboot {

class RegressionScore::RegressionSurveyor : public Surveyor {
 public:
  RegressionSurveyor(const RegressionScore& score, Node child)
      : score_(score), child_(child), regression_(score.correlations(), child) {}

  Survey survey(NodeSpan parents, NodeSpan candidates) override {
    regression_.set_predictors(parents);
    const Correlations& correlations = score_.correlations();
    const double scale = correlations.log_variance(child_);
    Fit fit{parents.size(), scale + std::log(regression_.residual()),
            regression_.log_determinant()};
    for (const Node parent : parents) fit.log_determinant += correlations.log_variance(parent);
    Survey survey{.score = score_.formula(fit)};

    const bool needs_determinant = score_.needs_determinant();
    const auto gain = [&](Node node, Regression::Neighbour neighbour, int change) {
      const double log_pivot =
          needs_determinant ? correlations.log_variance(node) + std::log(neighbour.pivot) : 0;
      return score_.formula({fit.parents + change, scale + std::log(neighbour.residual),
                             fit.log_determinant + change * log_pivot}) -
             survey.score;
    };
    survey.additions.reserve(candidates.size());
    for (const Node node : candidates)
      survey.additions.push_back(gain(node, regression_.with(node), 1));
    survey.removals.reserve(parents.size());
    for (const Node node : parents)
      survey.removals.push_back(gain(node, regression_.without(node), -1));
    return survey;
  }

 private:
  const RegressionScore& score_;
  Node child_;
  Regression regression_;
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
  return formula({parents.size(), log_residual, log_determinant});
}

std::unique_ptr<Surveyor> RegressionScore::surveyor(Node child) const {
  return std::make_unique<RegressionSurveyor>(*this, child);
}

}  // namespace dagboot
