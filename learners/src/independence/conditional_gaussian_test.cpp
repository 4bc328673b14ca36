// The likelihood ratio test on mixed data.

#include <algorithm>
#include <utility>

#include "independence/chi_square_test.hpp"
#include "independence/tests.hpp"

namespace dagboot {
namespace {

class ConditionalGaussianTest final : public ChiSquareTest {
 public:
  ConditionalGaussianTest(const Sample& sample, double alpha)
      : ChiSquareTest(sample, alpha), categorical_(mutual_information_test(sample, alpha)) {}

 private:
  Evidence compute(Node first, Node second, NodeSpan given) const override {
    const Table& table = sample().table();
    if (table[first].is_categorical()) std::swap(first, second);
    const NodesByKind by_kind(table, given);
    return table[first].is_categorical() ? of_categorical_pair(first, second, by_kind)
                                         : of_regression(first, second, by_kind);
  }

  // What `other` adds to the regressions of a continuous variable.
  Evidence of_regression(Node continuous, Node other, const NodesByKind& given) const {
    NodesByKind larger = given;
    const bool splits = sample().table()[other].is_categorical();
    (splits ? larger.categorical : larger.continuous).push_back(other);
    return judge_gain(log_likelihood(continuous, larger) - log_likelihood(continuous, given),
                      parameters(larger) - parameters(given));
  }

  // A categorical variable cannot be regressed on continuous ones, so this compares joint
  // distributions: the table of the categorical variables, then the others by the chain rule.
  Evidence of_categorical_pair(Node first, Node second, const NodesByKind& given) const {
    const Evidence of_table = (*categorical_)(first, second, given.categorical);
    double gain = of_table.statistic / 2;
    const std::vector<Node> with_first = with_node(given.categorical, first);
    const std::vector<Node> with_second = with_node(given.categorical, second);
    const std::vector<Node> with_both = with_node(with_first, second);
    double parameters_per_cell = 1;
    for (std::size_t i = 0; i < given.continuous.size(); ++i) {
      const auto within = [&](NodeSpan categorical) {
        return sample().conditional_gaussian().log_likelihood(given.continuous[i], categorical,
                                                              NodeSpan(given.continuous).first(i));
      };
      gain +=
          within(with_both) - within(with_first) - within(with_second) + within(given.categorical);
      parameters_per_cell += static_cast<double>(i + 2);
    }
    return judge_gain(gain, of_table.degrees_of_freedom * parameters_per_cell);
  }

  double log_likelihood(Node child, const NodesByKind& parents) const {
    return sample().conditional_gaussian().log_likelihood(child, parents.categorical,
                                                          parents.continuous);
  }

  double parameters(const NodesByKind& parents) const {
    return sample().configurations(parents.categorical) *
           static_cast<double>(parents.continuous.size() + 2);
  }

  Evidence judge_gain(double gain, double degrees) const {
    // With as many new parameters as rows, no degrees of freedom are left.
    if (degrees >= sample().rows()) return {0, degrees};
    return judge(std::max(0.0, 2 * gain), degrees);
  }

  std::unique_ptr<IndependenceTest> categorical_;
};

}  // namespace

std::unique_ptr<IndependenceTest> conditional_gaussian_test(const Sample& sample, double alpha) {
  return std::make_unique<ConditionalGaussianTest>(sample, alpha);
}

}  // namespace dagboot
