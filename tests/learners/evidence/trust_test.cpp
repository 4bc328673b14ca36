// Whole runs on simulated files with gaps or subjects: no false edge is firm, and true ones are.

#include <gtest/gtest.h>

#include "dagboot/engine/bootstrap.hpp"
#include "dagboot/learners/learners.hpp"
#include "support/simulated.hpp"

namespace dagboot::testing {
namespace {

struct FirmEdges {
  int files_with_false = 0;
  int true_ones = 0;
};

// Those that the network of all rows and 80% of the resamples have.
FirmEdges firm_edges(const std::string& spec, const std::vector<Kind>& kinds, Simulation simulation,
                     std::uint64_t files, BootstrapKind bootstrap = BootstrapKind::halves) {
  FirmEdges firm;
  for (simulation.seed = 1; simulation.seed <= files; ++simulation.seed) {
    const Dataset data = simulate(kinds, simulation);
    const Learners learners{make_learner(spec)};
    const Dag network = learn(data, *learners[0], {.threads = 1}).dag;
    const BootstrapResult result =
        run(data, learners, {.replicates = 10, .bootstrap = bootstrap, .draws = 0, .threads = 1});
    bool has_false = false;
    for (const EdgeStrength& edge : result.learners[0].edges) {
      if (edge.strength < 0.8 || !network.adjacent(edge.from, edge.to)) continue;
      const bool is_true =
          simulation.correlation > 0 && (edge.from + 1 == edge.to || edge.to + 1 == edge.from);
      firm.true_ones += is_true ? 1 : 0;
      has_false |= !is_true;
    }
    firm.files_with_false += has_false ? 1 : 0;
  }
  return firm;
}

const std::vector<Kind> six_readings(6, Kind::normal);

TEST(Gaps, InventNoDependence) {
  const std::vector<Kind> lopsided{Kind::mostly_zero, Kind::mostly_zero, Kind::skewed,
                                   Kind::rating};
  for (const auto& kinds : {every_kind, lopsided}) {
    const Simulation simulation{.rows = 300, .gaps = 0.3, .gaps_coincide = true};
    EXPECT_LE(firm_edges("boss:score=auto", kinds, simulation, 20).files_with_false, 1);
  }
}

TEST(Gaps, LeaveAChainOfAnyColumns) {
  const FirmEdges firm =
      firm_edges("boss:score=auto", every_kind, {.rows = 1000, .correlation = 0.7, .gaps = 0.2}, 4);
  EXPECT_EQ(firm.files_with_false, 0);
  EXPECT_EQ(firm.true_ones, 4 * 5);
}

TEST(Gaps, LeaveAChainOfCloseReadings) {
  const Simulation close{.correlation = 0.995, .gaps = 0.3};
  for (const FirmEdges firm :
       {firm_edges("hc", six_readings, close, 3, BootstrapKind::nonparametric),
        firm_edges("boss:score=auto", six_readings, close, 3)}) {
    EXPECT_EQ(firm.files_with_false, 0);
    EXPECT_EQ(firm.true_ones, 3 * 5);
  }
}

TEST(Clusters, InventNoDependenceForAnyLearner) {
  const std::vector<Kind> categories{Kind::yes_no, Kind::label, Kind::yes_no, Kind::label};
  const Simulation alike{.rows = 400, .subjects = 20, .subject_share = 0.9};
  for (const auto& kinds : {six_readings, every_kind, categories}) {
    EXPECT_EQ(firm_edges("boss:score=auto", kinds, alike, 5).files_with_false, 0);
    for (const char* spec : {"hc", "gs", "pc-stable:test=rank"}) {
      EXPECT_LE(firm_edges(spec, kinds, alike, 5, BootstrapKind::nonparametric).files_with_false, 1)
          << spec;
    }
  }
}

TEST(Clusters, InventNoDependenceFromDriftOrWithGaps) {
  const Simulation drifting{.subjects = 20, .subject_share = 0.3, .carry_over = 0.95};
  EXPECT_EQ(firm_edges("boss:score=auto", six_readings, drifting, 10).files_with_false, 0);
  const Simulation with_gaps{.gaps = 0.2, .subjects = 20};
  EXPECT_EQ(firm_edges("boss:score=auto", every_kind, with_gaps, 10).files_with_false, 0);
}

TEST(Clusters, LeaveRelationsWithinAndBetweenSubjects) {
  for (const Simulation& simulation :
       {Simulation{.rows = 400, .correlation = 0.5, .subjects = 20, .subject_share = 0.9},
        Simulation{.rows = 800, .correlation = 0.6, .subjects = 200, .subject_share = 1}}) {
    const FirmEdges firm = firm_edges("boss:score=auto", six_readings, simulation, 4);
    EXPECT_EQ(firm.files_with_false, 0);
    EXPECT_EQ(firm.true_ones, 4 * 5);
  }
  const Simulation unalike{.correlation = 0.4, .subjects = 30, .subject_share = 0};
  EXPECT_EQ(firm_edges("hc", six_readings, unalike, 4).true_ones, 4 * 5);
}

TEST(ContinuousParents, OfACategoryAreSampledAndScored) {
  const Dataset data = simulate(every_kind, {.correlation = 0.7, .gaps = 0.1});
  const BootstrapResult result = run(data, {make_learner("boss:score=rank")},
                                     {.replicates = 6,
                                      .bootstrap = BootstrapKind::parametric,
                                      .draws = 0,
                                      .held_out = true,
                                      .knowledge = {.tiers = {{"A"}, {"B"}, {"C"}, {"D"}}}});
  const LearnerResult& learner = result.learners[0];
  EXPECT_EQ(std::ranges::count(learner.consensus, Edge{0, 1, true}), 1);
  EXPECT_EQ(std::ranges::count(learner.consensus, Edge{2, 3, true}), 1);
  EXPECT_TRUE(std::isfinite(learner.held_out.value().mean));
}

}  // namespace
}  // namespace dagboot::testing
