// The marginal likelihood of a continuous variable under a normal-Wishart prior (Kuipers, Moffa and
// Heckerman, 2014), with α_μ = 1, α_w = v + 2, the sample mean as prior mean, and so T = I/2.
//
// With R = T + the scatter matrix, the score of a child with l parents P is
//   constant(l) − (n + l + 3)/2 · ln |R over P and the child| + (n + l + 2)/2 · ln |R over P|,
// and the first determinant is the second times the child's residual in a regression on R.

#include <cmath>
#include <numbers>
#include <vector>

#include "scores/log_gamma.hpp"
#include "scores/regression_score.hpp"
#include "scores/scores.hpp"

namespace dagboot {
namespace {

class BgeScore final : public RegressionScore {
 public:
  explicit BgeScore(const Sample& sample)
      : rows_(sample.rows()),
        posterior_(sample.correlations().scatter_with_ridge(prior_scale)),
        constants_(posterior_.size()) {
    for (std::size_t parents = 0; parents < constants_.size(); ++parents) {
      const auto l = static_cast<double>(parents);
      constants_[parents] = -rows_ / 2 * std::log(std::numbers::pi) - std::log(rows_ + 1) / 2 +
                            log_gamma((rows_ + l + 3) / 2) - log_gamma((l + 3) / 2) +
                            (2 * l + 3) / 2 * std::log(prior_scale);
    }
  }

 private:
  static constexpr double prior_scale = 0.5;

  const Correlations& correlations() const override { return posterior_; }
  Formula formula(std::size_t parents) const override {
    return {constants_[parents], -(rows_ + static_cast<double>(parents) + 3) / 2, -0.5};
  }

  double rows_;
  Correlations posterior_;
  std::vector<double> constants_;
};

}  // namespace

std::unique_ptr<Score> bge_score(const Sample& sample) {
  return std::make_unique<BgeScore>(sample);
}

}  // namespace dagboot
