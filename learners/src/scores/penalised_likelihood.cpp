#include "counting/log_likelihood.hpp"
#include "scores/count_score.hpp"
#include "scores/regression_score.hpp"
#include "scores/scores.hpp"

namespace dagboot {
namespace {

double penalty_for(Penalty penalty, double parameters, std::size_t parents) {
  return penalty.per_parameter * parameters + penalty.per_parent * static_cast<double>(parents);
}

struct CategoricalLikelihood {
  static constexpr PureStrata pure_strata = PureStrata::skip;

  double operator()(const FamilyCounts& counts, const FamilyShape& shape) const {
    return log_likelihood(counts) - penalty_of(shape);
  }

  double penalty_of(const FamilyShape& shape) const {
    return penalty_for(penalty, shape.configurations * (shape.levels - 1), shape.parents);
  }

  LogLikelihood log_likelihood;
  Penalty penalty;
};

CountScore<CategoricalLikelihood> categorical_likelihood(const Sample& sample, Penalty penalty) {
  return {sample, {LogLikelihood(sample.index().rows()), penalty}};
}

class GaussianLikelihood final : public RegressionScore {
 public:
  GaussianLikelihood(const Sample& sample, Penalty penalty) : sample_(sample), penalty_(penalty) {}

 private:
  const Correlations& correlations() const override { return sample_.correlations(); }
  Formula formula(std::size_t parents) const override {
    const double penalty = penalty_for(penalty_, static_cast<double>(parents + 2), parents);
    return {rows_ * normal_log_likelihood(0) - penalty, -rows_ / 2};
  }

  const Sample& sample_;
  double rows_ = sample_.rows();
  Penalty penalty_;
};

class MixedLikelihood final : public Score {
 public:
  MixedLikelihood(const Sample& sample, Penalty penalty)
      : sample_(sample), penalty_(penalty), categorical_(categorical_likelihood(sample, penalty)) {}

  double of(Node child, NodeSpan parents) const override {
    if (sample_.table()[child].is_categorical()) return categorical_.of(child, parents);
    const NodesByKind by_kind(sample_.table(), parents);
    const double parameters = sample_.configurations(by_kind.categorical) *
                              static_cast<double>(by_kind.continuous.size() + 2);
    return sample_.conditional_gaussian().log_likelihood(child, by_kind.categorical,
                                                         by_kind.continuous) -
           penalty_for(penalty_, parameters, parents.size());
  }

  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override {
    return sample_.table()[child].is_categorical() ? categorical_.family_scorer(child)
                                                   : Score::family_scorer(child);
  }

 private:
  const Sample& sample_;
  Penalty penalty_;
  CountScore<CategoricalLikelihood> categorical_;
};

}  // namespace

std::unique_ptr<Score> penalised_likelihood(const Sample& sample, Penalty penalty) {
  if (sample.kind() == DataKind::mixed) return std::make_unique<MixedLikelihood>(sample, penalty);
  if (sample.kind() == DataKind::continuous) {
    return std::make_unique<GaussianLikelihood>(sample, penalty);
  }
  return std::make_unique<CountScore<CategoricalLikelihood>>(
      categorical_likelihood(sample, penalty));
}

}  // namespace dagboot
