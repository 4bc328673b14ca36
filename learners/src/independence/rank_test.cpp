// The likelihood ratio test of two blocks of normal scores or indicators, given others, with
// Bartlett's correction for few rows.

#include <algorithm>
#include <cmath>

#include "independence/chi_square_test.hpp"
#include "independence/tests.hpp"
#include "ranks/block_regression.hpp"

namespace dagboot {
namespace {

class RankTest final : public ChiSquareTest {
 public:
  RankTest(const Sample& sample, double alpha)
      : ChiSquareTest(sample, alpha), blocks_(sample.ranks()) {}

  std::unique_ptr<TestSeries> series(Node target) const override {
    return std::make_unique<Series>(*this, target);
  }

 private:
  class Series : public TestSeries {
   public:
    Series(const RankTest& test, Node target)
        : TestSeries(test, target), test_(test), regression_(test.blocks_) {}

    void condition_on(NodeSpan given, std::size_t expected) override {
      TestSeries::condition_on(given, expected);
      regression_.fit(target(), given);
      width_ = test_.width_of(given);
    }

    Evidence outsider(Node other) override {
      count_test();
      return test_.judge_ratio(std::log(regression_.ratio_with(other)), target(), other, width_);
    }

    Evidence member(Node member) override {
      count_test();
      return test_.judge_ratio(std::log(regression_.ratio_without(member)), target(), member,
                               width_ - test_.blocks_[member].width);
    }

   private:
    const RankTest& test_;
    BlockRegression regression_;
    double width_ = 0;
  };

  Evidence compute(Node first, Node second, NodeSpan given) const override {
    const double log_ratio = log_residual_of(blocks_, first, with_node(given, second)) -
                             log_residual_of(blocks_, first, given);
    return judge_ratio(log_ratio, first, second, width_of(given));
  }

  double width_of(NodeSpan nodes) const {
    double width = 0;
    for (const Node node : nodes) width += blocks_[node].width;
    return width;
  }

  Evidence judge_ratio(double log_ratio, Node first, Node second, double given_width) const {
    const double degrees = blocks_[first].width * blocks_[second].width;
    const double pair_width = blocks_[first].width + blocks_[second].width;
    const double free_rows = blocks_.rows() - 1 - given_width;
    if (free_rows <= pair_width) return {0, degrees};
    return judge(std::max(0.0, -(free_rows - (pair_width + 1) / 2) * log_ratio), degrees);
  }

  const RankBlocks& blocks_;
};

}  // namespace

std::unique_ptr<IndependenceTest> rank_test(const Sample& sample, double alpha) {
  return std::make_unique<RankTest>(sample, alpha);
}

}  // namespace dagboot
