#include "learners/src/counting/log_likelihood.hpp"
#include "learners/src/scores/count_score.hpp"
#include "learners/src/scores/regression_score.hpp"
#include "learners/src/scores/scores.hpp"

namespace dagboot {
namespace {

double penalty_for(Penalty penalty, double parameters, std::size_t parents) {
  return penalty.per_parameter * parameters + penalty.per_parent * static_cast<double>(parents);
}

class CategoricalLikelihood final : public CountScore {
 public:
  CategoricalLikelihood(const Sample& sample, Penalty penalty)
      : CountScore(sample, PureStrata::skip),
        log_likelihood_(sample.index().rows()),
        penalty_(penalty) {}

 private:
  double formula(const FamilyCounts& counts, const Shape& shape) const override {
    return log_likelihood_(counts) -
           penalty_for(penalty_, shape.configurations * (shape.levels - 1), shape.parents);
  }

  LogLikelihood log_likelihood_;
  Penalty penalty_;
};

class GaussianLikelihood final : public RegressionScore {
 public:
  GaussianLikelihood(const Sample& sample, Penalty penalty) : sample_(sample), penalty_(penalty) {}

 private:
  const Correlations& correlations() const override { return sample_.correlations(); }
  bool needs_determinant() const override { return false; }
  double formula(const Fit& fit) const override {
    return rows_ * normal_log_likelihood(fit.log_residual) -
           penalty_for(penalty_, static_cast<double>(fit.parents + 2), fit.parents);
  }

  const Sample& sample_;
  double rows_ = sample_.rows();
  Penalty penalty_;
};

class MixedLikelihood final : public Score {
 public:
  MixedLikelihood(const Sample& sample, Penalty penalty)
      : sample_(sample), penalty_(penalty), categorical_(sample, penalty) {}

  double of(Node child, NodeSpan parents) const override {
    if (sample_.table()[child].is_categorical()) return categorical_.of(child, parents);
    const NodesByKind by_kind(sample_.table(), parents);
    const double parameters = sample_.configurations(by_kind.categorical) *
                              static_cast<double>(by_kind.continuous.size() + 2);
    return sample_.conditional_gaussian().log_likelihood(child, by_kind.categorical,
                                                         by_kind.continuous) -
           penalty_for(penalty_, parameters, parents.size());
  }

  std::unique_ptr<Surveyor> surveyor(Node child) const override {
    return sample_.table()[child].is_categorical() ? categorical_.surveyor(child)
                                                   : Score::surveyor(child);
  }

 private:
  const Sample& sample_;
  Penalty penalty_;
  CategoricalLikelihood categorical_;
};

}  // namespace

std::unique_ptr<Score> penalised_likelihood(const Sample& sample, Penalty penalty) {
  if (sample.kind() == DataKind::mixed) return std::make_unique<MixedLikelihood>(sample, penalty);
  if (sample.kind() == DataKind::continuous) {
    return std::make_unique<GaussianLikelihood>(sample, penalty);
  }
  return std::make_unique<CategoricalLikelihood>(sample, penalty);
}

}  // namespace dagboot
