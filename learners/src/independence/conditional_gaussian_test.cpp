// The likelihood ratio test on mixed data.

#include <algorithm>
#include <utility>

#include <oneapi/tbb/enumerable_thread_specific.h>

#include "gaussian/stratified_regressions.hpp"
#include "independence/chi_square_test.hpp"
#include "independence/tests.hpp"

namespace dagboot {
namespace {

class ConditionalGaussianTest final : public ChiSquareTest {
 public:
  ConditionalGaussianTest(const Sample& sample, double alpha)
      : ChiSquareTest(sample, alpha),
        categorical_(mutual_information_test(sample, alpha)),
        workspaces_([&sample] {
          return Workspace{StratifiedRegressions(sample.conditional_gaussian())};
        }) {}

 private:
  // A thread's tests follow each other closely, so each starts from what the last left here.
  struct Workspace {
    StratifiedRegressions regressions;
    std::vector<Node> categorical = {};
    std::vector<Node> continuous = {};

    double log_likelihood(Node child) {
      return regressions.log_likelihood(child, categorical, continuous);
    }
  };

  Evidence compute(Node first, Node second, NodeSpan given) const override {
    const Table& table = sample().table();
    if (table[first].is_categorical()) std::swap(first, second);
    Workspace& work = workspaces_.local();
    work.categorical.clear();
    work.continuous.clear();
    for (const Node node : given)
      (table[node].is_categorical() ? work.categorical : work.continuous).push_back(node);
    return table[first].is_categorical() ? of_categorical_pair(first, second, work)
                                         : of_regression(first, second, work);
  }

  // What `other` adds to the regressions of a continuous variable.
  Evidence of_regression(Node continuous, Node other, Workspace& work) const {
    std::vector<Node>& grown =
        sample().table()[other].is_categorical() ? work.categorical : work.continuous;
    const double parameters_without = parameters(work);
    grown.push_back(other);
    const double degrees = parameters(work) - parameters_without;
    if (leaves_no_freedom(degrees)) return {0, degrees};
    const double with = work.log_likelihood(continuous);
    grown.pop_back();
    return judge(std::max(0.0, 2 * (with - work.log_likelihood(continuous))), degrees);
  }

  // A categorical variable cannot be regressed on continuous ones, so this compares joint
  // distributions: the table of the categorical variables, then the others by the chain rule.
  Evidence of_categorical_pair(Node first, Node second, Workspace& work) const {
    const std::size_t regressions = work.continuous.size();
    const std::size_t parameters_per_cell = 1 + regressions * (regressions + 3) / 2;
    const double degrees = degrees_per_stratum(first, second) *
                           sample().configurations(work.categorical) *
                           static_cast<double>(parameters_per_cell);
    if (leaves_no_freedom(degrees)) return {0, degrees};

    const auto joint = [&](NodeSpan categorical) {
      double sum = 0;
      for (std::size_t i = 0; i < regressions; ++i) {
        sum += work.regressions.log_likelihood(work.continuous[i], categorical,
                                               NodeSpan(work.continuous).first(i));
      }
      return sum;
    };
    const std::vector<Node> with_first = with_node(work.categorical, first);
    const double gain = joint(with_node(with_first, second)) - joint(with_first) -
                        joint(with_node(work.categorical, second)) + joint(work.categorical);
    const double of_table = (*categorical_)(first, second, work.categorical).statistic;
    return judge(std::max(0.0, of_table + 2 * gain), degrees);
  }

  double parameters(const Workspace& work) const {
    return sample().configurations(work.categorical) *
           static_cast<double>(work.continuous.size() + 2);
  }

  // With as many new parameters as rows.
  bool leaves_no_freedom(double degrees) const { return degrees >= sample().rows(); }

  std::unique_ptr<IndependenceTest> categorical_;
  mutable tbb::enumerable_thread_specific<Workspace> workspaces_;
};

}  // namespace

std::unique_ptr<IndependenceTest> conditional_gaussian_test(const Sample& sample, double alpha) {
  return std::make_unique<ConditionalGaussianTest>(sample, alpha);
}

}  // namespace dagboot
