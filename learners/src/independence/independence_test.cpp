#include "independence/independence_test.hpp"

#include <algorithm>
#include <limits>

#include "independence/subsets.hpp"

namespace dagboot {

std::unique_ptr<TestSeries> IndependenceTest::series(Node target) const {
  return std::make_unique<TestSeries>(*this, target);
}

bool IndependenceTest::can_separate(const Separation& separation) const {
  if (separation.always.size() > separation.largest_set) return false;
  const std::size_t largest =
      std::min(separation.pool.size(), separation.largest_set - separation.always.size());
  const bool is_exhaustive = subsets_up_to(largest, separation.pool.size()) <=
                             static_cast<double>(separation.most_subsets);
  if (!is_exhaustive && separates_step_by_step(separation)) return true;

  // What the steps miss is mostly a few variables that matter only together.
  std::size_t tests_left =
      is_exhaustive ? separation.most_subsets : separation.most_subsets / 4 + 1;
  bool separated = false;
  const auto ends_search = [&](NodeSpan given) {
    separated = !(*this)(separation.first, separation.second, given).dependent;
    return separated || --tests_left == 0;
  };
  for (std::size_t size = 0; size <= largest; ++size) {
    if (any_subset(separation.always, separation.pool, size, ends_search)) break;
  }
  if (!separated && !is_exhaustive) searches_given_up_.add(1);
  return separated;
}

bool IndependenceTest::separates_step_by_step(const Separation& separation) const {
  std::vector<Node> given(separation.always.begin(), separation.always.end());
  std::vector<Node> open(separation.pool.begin(), separation.pool.end());
  while (!open.empty() && given.size() < separation.largest_set) {
    auto weakening = open.begin();
    double weakest = std::numeric_limits<double>::infinity();
    given.emplace_back();
    for (auto next = open.begin(); next != open.end(); ++next) {
      given.back() = *next;
      const Evidence evidence = (*this)(separation.first, separation.second, given);
      if (!evidence.dependent) return true;
      if (const double left = strength(evidence); left < weakest) {
        weakest = left;
        weakening = next;
      }
    }
    given.back() = *weakening;
    open.erase(weakening);
  }
  return false;
}

void TestSeries::condition_on(NodeSpan given, std::size_t expected) {
  given_.assign(given.begin(), given.end());
  expected_ = expected;
}

}  // namespace dagboot
