// G², as twice what one variable adds to the log-likelihood of the other.

#include <algorithm>
#include <optional>
#include <vector>

#include "counting/log_likelihood.hpp"
#include "independence/chi_square_test.hpp"
#include "independence/tests.hpp"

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
        : TestSeries(test, target), test_(test), counters_(test.sample().counters()) {}

    void expect_growth() override { may_grow_ = counters_->growing.start(target()); }

    void condition_on(NodeSpan given, std::size_t expected) override {
      TestSeries::condition_on(given, expected);
      counters_->bounds.forget();
      configurations_ = test_.sample().configurations(given);
      if (may_grow_ && grow_to_given()) {
        cells_ = &counters_->growing.cells();
        log_likelihood_ = test_.log_likelihood_(counters_->growing.counts());
      } else if (has_given_variables()) {
        log_likelihood_ = log_likelihood_within(given);
      } else {
        count_afresh();
      }
    }

    Evidence outsider(Node other) override {
      count_test();
      const double degrees = test_.degrees_per_stratum(target(), other) * configurations_;
      if (test_.is_too_small(-2 * log_likelihood_, degrees)) return {0, degrees};
      constexpr double rounding = 1e-3;
      const double least = log_likelihood_ + test_.critical_value(degrees) / 2 - rounding;
      // Not even a variable that fixed the target would be significant.
      if (least > 0) return {0, degrees};
      const bool is_exact = cells_->variables().size() == given().size() + 1;
      const bool is_grown = cells_ == &counters_->growing.cells();
      if (is_exact && is_grown && test_.sample().index().is_indexed(other)) {
        return stays_below(least, other) ? Evidence{0, degrees}
                                         : judge_by_blocks(other, degrees, least);
      }
      if (!is_exact || is_grown) count_afresh();
      const double larger = test_.log_likelihood_(counters_->crosstab.with(other, expected()));
      return test_.judge(2 * (larger - log_likelihood_), degrees);
    }

    Evidence member(Node member) override {
      count_test();
      const std::vector<Node> rest = without_node(given(), member);
      return test_.judge(2 * (log_likelihood_ - log_likelihood_within(rest)),
                         test_.degrees(target(), member, rest));
    }

   private:
    bool grow_to_given() {
      const NodeSpan grown = counters_->growing.cells().variables().subspan(1);
      if (std::ranges::equal(grown, given())) return true;
      return !given().empty() && std::ranges::equal(grown, given().first(given().size() - 1)) &&
             counters_->growing.add(given().back());
    }

    bool has_given_variables() const {
      return cells_ != nullptr && std::ranges::all_of(given(), [&](Node node) {
               return contains(cells_->variables(), node);
             });
    }

    double log_likelihood_within(NodeSpan subset) {
      if (!latest_subset_ || !std::ranges::equal(subset, *latest_subset_)) {
        latest_subset_.emplace(subset.begin(), subset.end());
        within_latest_ = test_.log_likelihood_(counters_->margin.of(*cells_, target(), subset));
      }
      return within_latest_;
    }

    void count_afresh() {
      cells_ = &counters_->crosstab.cells();
      log_likelihood_ =
          test_.log_likelihood_(counters_->crosstab.count(target(), given(), PureStrata::skip));
    }

    // Each block can only lower the log-likelihood, so the first few may settle an independence.
    // The bounds serve the next few variables too.
    bool stays_below(double least, Node other) {
      LikelihoodBounds& bounds = counters_->bounds;
      GrowingCrosstab& growing = counters_->growing;
      const CountIndex& index = test_.sample().index();
      if (!bounds.are_quick() || index.slots(other).empty()) return false;
      if (!bounds.covers(other)) {
        bounds.start(index.first_slot(other), index.slots(other).size(),
                     growing.counts().cells.sizes.size());
        bounded_blocks_ = 0;
      }
      while (bounds.highest(other) >= least) {
        if (bounded_blocks_ == growing.block_count()) return false;
        bounds.add(growing.block(bounded_blocks_++));
      }
      return true;
    }

    Evidence judge_by_blocks(Node other, double degrees, double least) {
      const CountIndex& index = test_.sample().index();
      const LogLikelihood& formula = test_.log_likelihood_;
      std::int64_t larger = 0;
      for (std::size_t block = 0; block < counters_->growing.block_count(); ++block) {
        larger += formula.fixed_point(counters_->growing.block(block), index.first_slot(other),
                                      index.slots(other).size());
        if (formula.value_of(larger) < least) return {0, degrees};
      }
      return test_.judge(2 * (formula.value_of(larger) - log_likelihood_), degrees);
    }

    const MutualInformationTest& test_;
    CounterPool::Loan counters_;
    bool may_grow_ = false;
    /// Of the target and the given set, or a larger one from before.
    const CellList* cells_ = nullptr;
    double configurations_ = 1;
    double log_likelihood_ = 0;
    /// The set without a member that leaves is asked for again at once.
    std::optional<std::vector<Node>> latest_subset_;
    double within_latest_ = 0;
    std::size_t bounded_blocks_ = 0;
  };

  double degrees(Node first, Node second, NodeSpan given) const {
    return degrees_per_stratum(first, second) * sample().configurations(given);
  }

  Evidence compute(Node first, Node second, NodeSpan given) const override {
    const CounterPool::Loan counters = sample().counters();
    Crosstab& crosstab = counters->crosstab;
    const double without = log_likelihood_(crosstab.count(first, given, PureStrata::skip));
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
