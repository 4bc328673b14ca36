// G², as twice what one variable adds to the log-likelihood of the other.

#include <algorithm>
#include <optional>

#include "learners/src/counting/crosstab.hpp"
#include "learners/src/counting/log_likelihood.hpp"
#include "learners/src/independence/chi_square_test.hpp"
#include "learners/src/independence/tests.hpp"

namespace dagboot {
namespace {

class MutualInformationTest final : public ChiSquareTest {
 public:
  using ChiSquareTest::ChiSquareTest;

  std::unique_ptr<TestSeries> series(Node target) const override {
    return std::make_unique<Series>(*this, target);
  }

 private:
  class Series : public TestSeries {
   public:
    Series(const MutualInformationTest& test, Node target)
        : TestSeries(test, target), test_(test) {}

    void condition_on(NodeSpan given, std::size_t expected) override {
      TestSeries::condition_on(given, expected);
      configurations_ = test_.sample().configurations(given);
      const bool is_subset = crosstab_ && std::ranges::all_of(given, [&](Node node) {
                               return contains(crosstab_->given(), node);
                             });
      if (!is_subset) return count_afresh();
      log_likelihood_ = test_.log_likelihood_(crosstab_->within(given));
    }

    Evidence outsider(Node other) override {
      count_test();
      const double degrees = test_.degrees_per_stratum(target(), other) * configurations_;
      // Not even a variable that fixed the target would be significant.
      if (!test_.judge(-2 * log_likelihood_, degrees).dependent) return {0, degrees};
      if (crosstab_->given().size() != given().size()) count_afresh();
      const double larger = test_.log_likelihood_(crosstab_->with(other, expected()));
      return test_.judge(2 * (larger - log_likelihood_), degrees);
    }

    Evidence member(Node member) override {
      count_test();
      const std::vector<Node> rest = without_node(given(), member);
      const double smaller = test_.log_likelihood_(crosstab_->within(rest));
      return test_.judge(2 * (log_likelihood_ - smaller), test_.degrees(target(), member, rest));
    }

   private:
    void count_afresh() {
      crosstab_.emplace(test_.sample().index(), target(), given(), PureStrata::skip);
      log_likelihood_ = test_.log_likelihood_(crosstab_->counts());
    }

    const MutualInformationTest& test_;
    /// Of the given set, or of a larger one from before.
    std::optional<Crosstab> crosstab_;
    double configurations_ = 1;
    double log_likelihood_ = 0;
  };

  double degrees(Node first, Node second, NodeSpan given) const {
    return degrees_per_stratum(first, second) * sample().configurations(given);
  }

  Evidence compute(Node first, Node second, NodeSpan given) const override {
    Crosstab crosstab(sample().index(), first, given, PureStrata::skip);
    const double without = log_likelihood_(crosstab.counts());
    return judge(2 * (log_likelihood_(crosstab.with(second, 1)) - without),
                 degrees(first, second, given));
  }

  LogLikelihood log_likelihood_{sample().index().rows()};
};

}  // namespace

std::unique_ptr<IndependenceTest> mutual_information_test(const Sample& sample, double alpha) {
  return std::make_unique<MutualInformationTest>(sample, alpha);
}

}  // namespace dagboot
