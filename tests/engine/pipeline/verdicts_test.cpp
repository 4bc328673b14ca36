#include <gmock/gmock.h>

#include "effects/fitted_graph.hpp"
#include "summary/summary.hpp"
#include "support/graphs.hpp"

namespace dagboot {
namespace {

struct RunInBrief {
  std::string network;
  std::vector<std::string> halves;
  std::vector<std::string> shuffled = {};
  std::vector<Check> checks = {};

  LearnerResult summary() const {
    const RunSettings settings{.variables = testing::lettered_variables(5),
                               .learners = {"one"},
                               .replicates = halves.size(),
                               .bootstrap = BootstrapKind::halves,
                               .draws = 0,
                               .chance = shuffled.size(),
                               .checks = checks};
    FinishedJobs jobs;
    const auto add = [&](Job::Kind kind, const std::vector<std::string>& graphs) {
      for (std::size_t index = 0; index < graphs.size(); ++index) {
        jobs[{kind, index}] = {{Dag(5, testing::arcs_of(graphs[index])).arcs()}};
      }
    };
    add(Job::Kind::network, {network});
    std::vector<Column> columns;
    for (const Variable& variable : settings.variables)
      columns.push_back(Column::categorical(variable.name, variable.levels, {0, 1}));
    const Table data(columns);
    jobs[{Job::Kind::network, 0}][0].fit = std::make_shared<FittedGraph>(
        fit_graph({data, data}, Dag(5, testing::arcs_of(network)), {}));
    add(Job::Kind::replicate, halves);
    add(Job::Kind::shuffled_copy, shuffled);
    return summarise(settings, jobs).learners[0];
  }

  // Such as "A>B firm".
  std::vector<std::string> verdicts() const {
    const std::array names{" firm", " likely", " doubtful"};
    const LearnerResult learner = summary();
    std::vector<std::string> lines;
    for (const GradedEdge& edge : learner.network.value()) {
      lines.push_back(std::string{static_cast<char>('A' + edge.from), edge.directed ? '>' : '-',
                                  static_cast<char>('A' + edge.to)} +
                      names.at(static_cast<std::size_t>(edge.verdict)));
    }
    return lines;
  }
};

TEST(Verdicts, GoByStrengthAndOnlyForTheEdgesOfTheNetwork) {
  std::vector<std::string> halves{"A>B B>C C>D A>E",
                                  "A>B B>C C>D A>E",
                                  "A>B B>C C>D A>E",
                                  "A>B B>C C>D A>E",
                                  "A>B B>C A>E",
                                  "A>B A>E",
                                  "A>B A>E",
                                  "A>B A>E",
                                  "A>E",
                                  "A>E"};
  EXPECT_THAT((RunInBrief{"A>B B>C C>D D>E", halves}.verdicts()),
              ::testing::ElementsAre("A-B firm", "B-C likely", "C-D doubtful", "D-E doubtful"));
}

TEST(Verdicts, ChanceAndChecksKeepAnEdgeFromBeingFirm) {
  RunInBrief run{"A>B C>D D>E", {"A>B C>D D>E", "A>B C>D D>E"}, std::vector<std::string>(20)};
  run.shuffled[3] = "B>A";
  run.checks = {{"serial", {"B", "C", "D"}}};
  EXPECT_THAT(run.verdicts(), ::testing::ElementsAre("D-E firm", "A-B likely", "C-D likely"));
  EXPECT_DOUBLE_EQ(run.summary().chance_edges.value().mean, 0.05);
  run.checks = {{"gap_code", {"E"}}};
  EXPECT_EQ(run.verdicts().front(), "C-D firm");
  EXPECT_EQ(run.verdicts().back(), "D-E likely");
}

TEST(Verdicts, AnArrowNeedsBothTheNetworkAndTheHalves) {
  const std::string collider = "A>C B>C";
  EXPECT_EQ((RunInBrief{collider, {collider, collider}}.verdicts().front()), "A>C firm");
  EXPECT_EQ((RunInBrief{collider, {"A>C C>B", "A>C C>B"}}.verdicts().front()), "A-C firm");
  EXPECT_EQ((RunInBrief{"A>C C>B", {collider, collider}}.verdicts().front()), "A-C firm");
}

TEST(Halves, DifferWithinASplitAndAreMeasuredByTheFirstOfEach) {
  const LearnerResult learner = RunInBrief{"", {"A>B", "B>A C>D D>E", "A>B", "", "A>B"}}.summary();
  EXPECT_DOUBLE_EQ(learner.repeat_distance.value().mean, (2 + 1) / 2.0);
  EXPECT_EQ(learner.variability.replicates, 3);
  EXPECT_EQ(learner.variability.mean_distance, 0);
  EXPECT_DOUBLE_EQ(learner.edges[0].strength, 0.8);
  EXPECT_FALSE(learner.chance_edges);
}

}  // namespace
}  // namespace dagboot
