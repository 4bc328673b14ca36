#include "independence/independence_test.hpp"

#include "independence/subsets.hpp"

namespace dagboot {

std::unique_ptr<TestSeries> IndependenceTest::series(Node target) const {
  return std::make_unique<TestSeries>(*this, target);
}

bool IndependenceTest::can_separate(const Separation& separation) const {
  std::size_t tests_left = std::size_t{1} << 20U;
  bool separated = false;
  const auto ends_search = [&](NodeSpan given) {
    separated = !(*this)(separation.first, separation.second, given).dependent;
    return separated || --tests_left == 0;
  };
  for (std::size_t size = 0; size <= separation.pool.size(); ++size) {
    if (separation.always.size() + size > separation.largest_set) break;
    if (any_subset(separation.always, separation.pool, size, ends_search)) break;
  }
  return separated;
}

void TestSeries::condition_on(NodeSpan given, std::size_t expected) {
  given_.assign(given.begin(), given.end());
  expected_ = expected;
}

}  // namespace dagboot
