// The tests of a partial correlation, which is their statistic here.

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "gaussian/partial_covariance.hpp"
#include "gaussian/regression.hpp"
#include "independence/correlation_bounds.hpp"
#include "independence/critical_values.hpp"
#include "independence/tests.hpp"

namespace dagboot {
namespace {

struct CorrelationLaw {
  double lost_degrees;
  double (*critical)(double degrees_of_freedom, double alpha);
};

class CorrelationTest final : public IndependenceTest {
 public:
  CorrelationTest(const Sample& sample, double alpha, CorrelationLaw law)
      : correlations_(sample.correlations()), alpha_(alpha), law_(law) {}

  double strength(const Evidence& evidence) const override {
    const double unexplained =
        std::max(least_variance, 1 - evidence.statistic * evidence.statistic);
    return std::sqrt(-evidence.degrees_of_freedom * std::log(unexplained));
  }

  // In whole degrees of freedom, whose critical values are remembered.
  Evidence with_fewer_rows(const Evidence& evidence, double factor) const override {
    const double left = std::floor(evidence.degrees_of_freedom / factor);
    return {evidence.statistic, left,
            left > 0 && std::abs(evidence.statistic) >= law_.critical(left, alpha_)};
  }

  std::unique_ptr<TestSeries> series(Node target) const override {
    return std::make_unique<Series>(*this, target);
  }

  // The bound prunes most searches, until chance fills the blankets of very many variables.
  std::size_t usual_most_subsets() const override {
    return std::size_t{1} << (correlations_.size() <= 150 ? 20U : 12U);
  }

  bool can_separate(const Separation& separation) const override {
    const std::size_t fixed = separation.always.size();
    if (fixed > separation.largest_set) return false;
    std::vector<double> criticals(std::min(separation.largest_set - fixed, separation.pool.size()) +
                                  1);
    for (std::size_t i = 0; i < criticals.size(); ++i) criticals[i] = critical(fixed + i);
    std::vector<Node> others(separation.pool.begin(), separation.pool.end());
    others.insert(others.end(), separation.always.begin(), separation.always.end());
    PartialCovariance covariance(correlations_, std::array{separation.first, separation.second},
                                 others);
    covariance.condition_on_all_but(2 + separation.pool.size());
    if (criticals.back() > 1) return true;
    const std::optional<bool> found =
        some_set_weakens(std::move(covariance), criticals, separation.most_subsets, evaluations());
    if (!found) searches_given_up().add(1);
    return found.value_or(false);
  }

 private:
  class Series : public TestSeries {
   public:
    Series(const CorrelationTest& test, Node target) : TestSeries(test, target), test_(test) {}

    void condition_on(NodeSpan given, std::size_t expected) override {
      TestSeries::condition_on(given, expected);
      // A regression is kept up for all variables, which a few small tests do not repay.
      one_by_one_ = given.size() <= 4 && 64 * expected < test_.correlations_.size();
      if (one_by_one_) return;
      if (!regression_) regression_.emplace(test_.correlations_, target());
      using enum Regression::Needs;
      // Outsiders after a shortened removal cost a fresh start, which a long shrinking repays.
      sets_since_outsider_ = expected > 0 ? 0 : sets_since_outsider_ + 1;
      regression_->set_predictors(given, sets_since_outsider_ > 4 ? without : with_and_without);
      independent_residual_.reset();
    }

    Evidence outsider(Node other) override {
      if (one_by_one_) return TestSeries::outsider(other);
      if (!independent_residual_) {
        regression_->set_predictors(given());
        // Most outsiders are far from significant, which shows without a root or a look-up.
        const double critical = test_.critical(given().size());
        independent_residual_ = regression_->residual() * (1 - 0.99 * critical * critical);
      }
      const double residual = regression_->with(other).residual;
      if (residual <= *independent_residual_)
        return compare(residual, regression_->residual(), given().size());
      count_test();
      return {0, std::max(0.0, test_.degrees(given().size()))};
    }

    Evidence member(Node member) override {
      if (one_by_one_) return TestSeries::member(member);
      return compare(regression_->residual(), regression_->without(member).residual,
                     given().size() - 1);
    }

   private:
    Evidence compare(double residual_with, double residual_without, std::size_t given) {
      count_test();
      return test_.judge(std::sqrt(std::max(0.0, 1 - residual_with / residual_without)), given);
    }

    const CorrelationTest& test_;
    std::optional<Regression> regression_;
    bool one_by_one_ = false;
    std::size_t sets_since_outsider_ = 0;
    /// Known from the first outsider on.
    std::optional<double> independent_residual_;
  };

  double degrees(std::size_t given) const {
    return static_cast<double>(correlations_.rows()) - law_.lost_degrees -
           static_cast<double>(given);
  }

  /// Out of any correlation's reach where no degrees of freedom are left.
  double critical(std::size_t given) const {
    return degrees(given) > 0 ? law_.critical(degrees(given), alpha_) : 2;
  }

  Evidence judge(double correlation, std::size_t given) const {
    return {correlation, std::max(0.0, degrees(given)), std::abs(correlation) >= critical(given)};
  }

  Evidence compute(Node first, Node second, NodeSpan given) const override {
    PartialCovariance covariance(correlations_, std::array{first, second}, given);
    covariance.condition_on_all_but(2);
    return judge(covariance.correlation(), given.size());
  }

  const Correlations& correlations_;
  double alpha_;
  CorrelationLaw law_;
};

}  // namespace

std::unique_ptr<IndependenceTest> correlation_test(const Sample& sample, double alpha) {
  return std::make_unique<CorrelationTest>(sample, alpha, CorrelationLaw{2, critical_correlation});
}

std::unique_ptr<IndependenceTest> fisher_z_test(const Sample& sample, double alpha) {
  return std::make_unique<CorrelationTest>(sample, alpha,
                                           CorrelationLaw{3, critical_fisher_correlation});
}

}  // namespace dagboot
