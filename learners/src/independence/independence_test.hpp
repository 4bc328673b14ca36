#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "graph/node_set.hpp"
#include "threads/evaluation_counter.hpp"

namespace dagboot {

struct Evidence {
  double statistic = 0;
  double degrees_of_freedom = 0;
  bool dependent = false;
};

/// A search for a set that makes two variables independent.
struct Separation {
  Node first;
  Node second;
  /// The set has all of these, and any of the pool.
  NodeSpan always;
  NodeSpan pool;
  std::size_t largest_set;
  /// If there are more such sets, the search may give up.
  std::size_t most_subsets = std::size_t{1} << 20U;
};

class TestSeries;

/// A test of conditional independence on one sample. Safe to use from many threads.
class IndependenceTest {
 public:
  virtual ~IndependenceTest() = default;

  Evidence operator()(Node first, Node second, NodeSpan given) const {
    evaluations_.add(1);
    return compute(first, second, given);
  }

  /// Orders evidence of dependence as 1 − p does, where p would underflow: about a normal deviate.
  virtual double strength(const Evidence& evidence) const = 0;

  /// What the same dependence would show in `factor` times fewer rows.
  virtual Evidence with_fewer_rows(const Evidence& evidence, double factor) const = 0;

  /// Runs the tests one by one. A test overrides it to share work among them.
  virtual std::unique_ptr<TestSeries> series(Node target) const;

  /// Tries the smallest sets first. Where they are too many, it first adds whatever weakens the
  /// dependence most, step by step. If it gives up, that is false, and counted.
  virtual bool can_separate(const Separation& separation) const;

  /// The `most_subsets` that keeps a search about as quick as the rest of a learner.
  virtual std::size_t usual_most_subsets() const { return 1024; }

  const EvaluationCounter& evaluations() const { return evaluations_; }
  const EvaluationCounter& searches_given_up() const { return searches_given_up_; }

 private:
  virtual Evidence compute(Node first, Node second, NodeSpan given) const = 0;

  bool separates_step_by_step(const Separation& separation) const;

  EvaluationCounter evaluations_;
  EvaluationCounter searches_given_up_;
};

/// Many tests of one target variable. The statistic of an independence may be left at 0.
class TestSeries {
 public:
  TestSeries(const IndependenceTest& test, Node target) : test_(test), target_(target) {}
  TestSeries(const TestSeries&) = delete;
  virtual ~TestSeries() { test_.evaluations().add(shared_tests_); }

  /// Says that most sets will be the one before and one more variable, starting from none.
  virtual void expect_growth() {}

  /// `expected` is about how many variables outside the set will be tested given it.
  virtual void condition_on(NodeSpan given, std::size_t expected);
  /// A variable outside the set, given the set.
  virtual Evidence outsider(Node other) { return test_(target_, other, given_); }
  /// A member of the set, given the rest.
  virtual Evidence member(Node member) {
    return test_(target_, member, without_node(given_, member));
  }

 protected:
  Node target() const { return target_; }
  NodeSpan given() const { return given_; }
  std::size_t expected() const { return expected_; }
  /// For a test that does not go through the IndependenceTest.
  void count_test() { ++shared_tests_; }

 private:
  const IndependenceTest& test_;
  Node target_;
  std::vector<Node> given_;
  std::size_t expected_ = 0;
  std::size_t shared_tests_ = 0;
};

}  // namespace dagboot
