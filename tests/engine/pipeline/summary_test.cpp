#include "summary/summary.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "summary/strengths.hpp"
#include "support/graphs.hpp"

namespace dagboot {
namespace {

using testing::arcs_of;
using testing::text_of;

// Each learner's graphs, replicate by replicate.
BootstrapResult summary_of(const std::vector<std::vector<std::string>>& learners,
                           RunSettings settings = {}) {
  settings.variables = testing::lettered_variables(5);
  settings.draws = 0;
  FinishedJobs jobs;
  settings.replicates = learners[0].size();
  for (const auto& graphs : learners) {
    settings.learners.push_back(std::to_string(settings.learners.size()));
    for (std::size_t index = 0; index < graphs.size(); ++index) {
      jobs[{Job::Kind::replicate, index}].push_back({Dag(5, arcs_of(graphs[index])).arcs()});
    }
  }
  return summarise(settings, jobs);
}

TEST(Summary, CountsStrengthsInSkeletonsAndDirectionsInCpdags) {
  const LearnerResult learner = summary_of({{"B>A C>A", "A>B", "B>A C>A", "D>E"}}).learners[0];
  ASSERT_EQ(learner.edges.size(), 3);
  const EdgeStrength& strongest = learner.edges[0];
  EXPECT_EQ((Arc{strongest.from, strongest.to}), arcs_of("B>A")[0]);
  EXPECT_EQ(strongest.strength, 0.75);
  EXPECT_DOUBLE_EQ(strongest.direction, 2.5 / 3);
  EXPECT_NEAR(strongest.lower, 0.3006, 1e-4);
  EXPECT_NEAR(strongest.upper, 0.9544, 1e-4);
  EXPECT_EQ(learner.edges[2].direction, 0.5);
  EXPECT_EQ(learner.edge_count.mean, 1.5);
  EXPECT_EQ(text_of(learner.consensus), "B>A") << "C>A is at the threshold, not above it";
}

TEST(Summary, OrientsTheConsensusFromADirectionOfTwoThirds) {
  EXPECT_EQ(text_of(summary_of({{"B>A C>A", "A>B", "A>B"}}).learners[0].consensus), "B>A");
  EXPECT_EQ(text_of(summary_of({{"B>A C>A", "A>B", "A>B", "A>B"}}).learners[0].consensus), "B-A");
}

TEST(Summary, BreaksACycleAtItsWeakestFreeArc) {
  const std::vector<EdgeStrength> edges{{0, 1, 0.9, 1}, {1, 2, 0.8, 1}, {2, 0, 0.7, 1}};
  const RunSettings settings{.variables = testing::lettered_variables(3)};
  const Consensus plain = consensus(edges, settings, {});
  EXPECT_EQ(text_of(plain.edges), "A>B B>C C-A");
  EXPECT_EQ(plain.left_unoriented, arcs_of("C>A"));

  const Constraints constraints(settings.variables, {.forbidden = {{"A", "C"}}});
  EXPECT_EQ(text_of(consensus(edges, settings, constraints).edges), "A>B B-C C>A");
}

TEST(Summary, LeavesPairsThatCannotVaryOutOfTheEdges) {
  const Knowledge knowledge{.required = {{"B", "A"}}, .forbidden = {{"C", "D"}, {"D", "C"}}};
  const BootstrapResult result =
      summary_of({{"B>A D>E", "B>A"}}, {.threshold = 1, .knowledge = knowledge});
  EXPECT_EQ(result.learners[0].variability.edges, 8);
  EXPECT_EQ(result.learners[0].indicators.found_edges(), std::vector<std::size_t>{7});
  EXPECT_EQ(text_of(result.learners[0].consensus), "B>A");
}

TEST(EdgeColumns, NumberTheFreePairsInOrder) {
  RandomStream random(1, 0, Purpose::sample);
  const std::vector<Variable> variables = testing::lettered_variables(7);
  for (int trial = 0; trial < 30; ++trial) {
    const Dag fixed = testing::random_test_dag(7, trial / 29.0, random);
    Knowledge knowledge;
    for (const Arc& arc : fixed.arcs()) {
      knowledge.required.push_back({variables[arc.from].name, variables[arc.to].name});
    }
    const EdgeColumns columns(7, Constraints(variables, knowledge));
    std::vector<Arc> free_pairs;
    for (Node first = 0; first < 7; ++first) {
      for (Node second = first + 1; second < 7; ++second) {
        const bool is_free = !fixed.adjacent(first, second);
        EXPECT_EQ(columns.column(second, first),
                  is_free ? std::optional(free_pairs.size()) : std::nullopt);
        if (is_free) free_pairs.push_back({first, second});
      }
    }
    ASSERT_EQ(columns.size(), free_pairs.size());
    for (std::size_t i = 0; i < columns.size(); ++i) EXPECT_EQ(columns.pair(i), free_pairs[i]);
  }
}

TEST(Summary, PutsParentsChildrenAndSpousesInTheBlanketOnce) {
  const auto blankets = markov_blankets(summary_of({{"A>C B>C A>B C>D", "A>C B>C"}}).learners[0]);
  std::vector<std::pair<Arc, double>> found;
  found.reserve(blankets.size());
  for (const BlanketConfidence& entry : blankets) found.emplace_back(entry.pair, entry.confidence);
  EXPECT_EQ(found, (decltype(found){{{0, 1}, 1}, {{0, 2}, 1}, {{1, 2}, 1}, {{2, 3}, 0.5}}));
}

TEST(Summary, MeasuresAccuracyBetweenCpdags) {
  const RunSettings settings{.truth = {{{"A", "C"}, {"B", "C"}, {"D", "E"}}}};
  const LearnerAccuracy accuracy = summary_of({{"A>C B>C E>D", "A>C C>B A>E", "A>C A>E"}}, settings)
                                       .learners[0]
                                       .accuracy.value();
  // The consensus is A>C, A-E and B>C.
  EXPECT_DOUBLE_EQ(accuracy.consensus.skeleton_precision, 2.0 / 3);
  EXPECT_DOUBLE_EQ(accuracy.consensus.skeleton_recall, 2.0 / 3);
  EXPECT_EQ(accuracy.consensus.hamming, 2);
  EXPECT_EQ(accuracy.consensus.shd, 2);
  EXPECT_DOUBLE_EQ(accuracy.replicates.skeleton_f1, (1 + 2.0 / 3 + 0.4) / 3);
  EXPECT_DOUBLE_EQ(accuracy.replicates.shd, (0 + 4 + 4) / 3.0);
  EXPECT_DOUBLE_EQ(accuracy.pr_auc.value(), (1 + 2.0 / 3 + 3.0 / 4) / 3);
}

TEST(Summary, GivesAnEmptyGraphTheAccuracyOfChance) {
  const RunSettings settings{.truth = {{{"A", "C"}}}};
  const LearnerAccuracy accuracy = summary_of({{"", ""}}, settings).learners[0].accuracy.value();
  EXPECT_EQ(accuracy.consensus.skeleton_precision, 0);
  EXPECT_EQ(accuracy.consensus.skeleton_f1, 0);
  EXPECT_DOUBLE_EQ(accuracy.pr_auc.value(), 0.1);
}

TEST(Summary, PairsDifferencesByReplicate) {
  const BootstrapResult result =
      summary_of({{"A>B D>E", "A>B B>C D>E", "D>E"}, {"A>B", "A>B B>C", ""}});
  const Comparison& comparison = result.comparisons.at(0);
  EXPECT_EQ(comparison.edge_count.lower, 1);
  EXPECT_EQ(comparison.edge_count.upper, 1);
  EXPECT_NEAR(comparison.distance.value().upper.value(), 0, 1e-12);
  ASSERT_EQ(comparison.disagreements.size(), 1);
  EXPECT_EQ(comparison.disagreements[0].pair, arcs_of("D>E")[0]);
  EXPECT_EQ(comparison.disagreements[0].first_strength, 1);
}

TEST(Summary, GivesTheDistanceThePlainJackknifesInterval) {
  const std::vector<std::string> graphs{"A>B", "A>B B>C", "C>D", "", "A>B B>C C>D D>E"};
  std::vector<double> without_one;
  for (std::size_t left_out = 0; left_out < graphs.size(); ++left_out) {
    std::vector<std::string> others = graphs;
    others.erase(others.begin() + left_out);
    without_one.push_back(summary_of({others}).learners[0].variability.mean_distance.value());
  }
  const Estimate distance = summary_of({graphs}).learners[0].distance.value();
  EXPECT_DOUBLE_EQ(distance.mean, 2.2);
  double squares = 0;
  for (const double value : without_one) squares += std::pow(value - distance.mean, 2);
  const double students_t = 2.776445;
  EXPECT_NEAR(distance.upper.value(), 2.2 + students_t * std::sqrt(squares * 4 / 5), 1e-5);
}

}  // namespace
}  // namespace dagboot
