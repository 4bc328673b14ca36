#include <utility>

#include "independence/tests.hpp"

namespace dagboot {
namespace {

class DiscountedTest final : public IndependenceTest {
 public:
  DiscountedTest(std::unique_ptr<IndependenceTest> plain, DesignEffects effects)
      : plain_(std::move(plain)), effects_(std::move(effects)) {}

  double strength(const Evidence& evidence) const override { return plain_->strength(evidence); }

  Evidence with_fewer_rows(const Evidence& evidence, double factor) const override {
    return plain_->with_fewer_rows(evidence, factor);
  }

  std::unique_ptr<TestSeries> series(Node target) const override {
    return std::make_unique<Series>(*this, target);
  }

 private:
  class Series : public TestSeries {
   public:
    Series(const DiscountedTest& test, Node target)
        : TestSeries(test, target), test_(test), plain_(test.plain_->series(target)) {}

    void expect_growth() override { plain_->expect_growth(); }
    void condition_on(NodeSpan given, std::size_t expected) override {
      plain_->condition_on(given, expected);
    }
    Evidence outsider(Node other) override {
      count_test();
      return test_.discounted(plain_->outsider(other), target(), other);
    }
    Evidence member(Node member) override {
      count_test();
      return test_.discounted(plain_->member(member), target(), member);
    }

   private:
    const DiscountedTest& test_;
    std::unique_ptr<TestSeries> plain_;
  };

  // Fewer rows never turn an independence into a dependence.
  Evidence discounted(const Evidence& evidence, Node first, Node second) const {
    return evidence.dependent ? with_fewer_rows(evidence, effects_(first, second)) : evidence;
  }

  Evidence compute(Node first, Node second, NodeSpan given) const override {
    return discounted((*plain_)(first, second, given), first, second);
  }

  std::unique_ptr<IndependenceTest> plain_;
  DesignEffects effects_;
};

}  // namespace

std::unique_ptr<IndependenceTest> discounted_test(std::unique_ptr<IndependenceTest> plain,
                                                  DesignEffects effects) {
  if (effects.empty()) return plain;
  return std::make_unique<DiscountedTest>(std::move(plain), std::move(effects));
}

}  // namespace dagboot
