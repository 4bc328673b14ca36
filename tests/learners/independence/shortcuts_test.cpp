#include <cmath>

#include <gtest/gtest.h>

#include "independence/tests.hpp"
#include "learners/samples.hpp"

namespace dagboot::testing {
namespace {

void expect_same_evidence(const Evidence& fast, const Evidence& plain) {
  EXPECT_EQ(fast.dependent, plain.dependent);
  EXPECT_EQ(fast.degrees_of_freedom, plain.degrees_of_freedom);
  EXPECT_TRUE(!plain.dependent ||
              std::abs(std::abs(fast.statistic) - std::abs(plain.statistic)) < 1e-8);
}

void expect_plain_series(const Table& table) {
  const Sample sample(table);
  const auto test = TestChoice(Spec("learner", "gs")).make(sample);
  RandomStream random(3, 0, Purpose::learner);
  for (int round = 0; round < 10; ++round) {
    const std::vector<Node> nodes = shuffled_nodes(table.column_count(), random);
    const auto fast = test->series(nodes[0]);
    if (round % 2 == 0) fast->expect_growth();
    TestSeries plain(*test, nodes[0]);
    for (const std::size_t size : {0, 1, 2, 3, 4, 5, 6, 5, 2, 7, 8, 3}) {
      const NodeSpan given = NodeSpan(nodes).subspan(1, size);
      fast->condition_on(given, round);
      plain.condition_on(given, round);
      for (const Node node : given) expect_same_evidence(fast->member(node), plain.member(node));
      for (const Node node : NodeSpan(nodes).subspan(1 + size)) {
        expect_same_evidence(fast->outsider(node), plain.outsider(node));
      }
    }
  }
}

TEST(TestSeries, AgreesWithSingleTests) {
  expect_plain_series(chained_table(800, {2, 3, 2, 4, 2, 40, 3, 2, 2, 3}));
  expect_plain_series(chained_table(100, repeated(12, 0)));
}

TEST(TestSeries, AgreesThroughALongShrinkingAndAfterIt) {
  const Sample sample(chained_table(200, repeated(40, 0)));
  const auto test = correlation_test(sample, 0.5);
  RandomStream random(5, 0, Purpose::learner);
  std::vector<Node> given = shuffled_nodes(39, random);
  const auto fast = test->series(39);
  TestSeries plain(*test, 39);
  for (int round = 0; given.size() > 2; ++round) {
    const auto leaving = given.begin() + random.below(given.size());
    const Node outsider = *leaving;
    given.erase(leaving);
    fast->condition_on(given, 0);
    plain.condition_on(given, 0);
    for (const Node node : given) expect_same_evidence(fast->member(node), plain.member(node));
    if (round % 12 == 11) expect_same_evidence(fast->outsider(outsider), plain.outsider(outsider));
  }
}

TEST(CorrelationBounds, FindASeparatingSetExactlyWhenOneExists) {
  RandomStream random(4, 0, Purpose::learner);
  std::size_t separated = 0;
  const std::size_t rounds = 600;
  for (std::size_t round = 0; round < rounds; ++round) {
    const Sample sample(chained_table(8 + random.below(150), repeated(10, 0), round));
    const auto test = correlation_test(sample, 0.05);
    const std::vector<Node> nodes = shuffled_nodes(10, random);
    const std::size_t fixed = random.below(2);
    const Separation separation{nodes[0], nodes[1], NodeSpan(nodes).subspan(2, fixed),
                                NodeSpan(nodes).subspan(2 + fixed, random.below(8)),
                                random.below(12)};
    const bool expected = test->IndependenceTest::can_separate(separation);
    EXPECT_EQ(test->can_separate(separation), expected) << round;
    separated += expected ? 1 : 0;
  }
  EXPECT_GT(separated, rounds / 5);
  EXPECT_LT(separated, rounds * 4 / 5);
}

TEST(IndependenceTests, FindNothingWithoutDegreesOfFreedom) {
  const Sample sample(chained_table(4, repeated(6, 0)));
  const Evidence evidence = (*correlation_test(sample, 0.999))(0, 1, std::vector<Node>{2, 3, 4});
  EXPECT_FALSE(evidence.dependent);
  EXPECT_EQ(evidence.degrees_of_freedom, 0);
}

TEST(ConditionalGaussianTest, KeepsItsLevelForEveryKindOfPair) {
  // The first and the last three columns come from different samples, and so are independent.
  std::vector<int> rejections(3);
  const int rounds = 300;
  for (int round = 0; round < rounds; ++round) {
    std::vector<Column> columns = chained_table(600, {2, 0, 0}, round).columns();
    const Table others = chained_table(600, {2, 2, 2, 3, 2, 0}, rounds + round);
    columns.insert(columns.end(), others.columns().begin() + 3, others.columns().end());
    const Sample sample{Table(columns)};
    const auto test = conditional_gaussian_test(sample, 0.05);
    const std::vector<Node> given{2, 4};
    rejections[0] += (*test)(1, 5, given).dependent ? 1 : 0;
    rejections[1] += (*test)(0, 5, given).dependent ? 1 : 0;
    rejections[2] += (*test)(0, 3, given).dependent ? 1 : 0;
    ASSERT_TRUE((*test)(1, 2, std::vector<Node>{0}).dependent);
  }
  for (const int count : rejections) EXPECT_NEAR(count, 0.05 * rounds, 0.045 * rounds);
}

}  // namespace
}  // namespace dagboot::testing
