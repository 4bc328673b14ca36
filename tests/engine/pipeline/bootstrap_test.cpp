#include "dagboot/engine/bootstrap.hpp"

#include <atomic>
#include <stdexcept>

#include <gmock/gmock.h>

#include "jobs/replicator.hpp"
#include "options/settings.hpp"
#include "support/toy_learners.hpp"

namespace dagboot {
namespace {

using testing::agreement_learner;
using testing::function_learner;
using ::testing::HasSubstr;
using testing::noisy_chain;
using ::testing::ThrowsMessage;

// Two steps along the chain agree in 68% of the rows, so these learners are often in doubt.
Learners doubtful_learners() { return {agreement_learner(0.68), agreement_learner(0.79)}; }

std::vector<std::vector<Arc>> arcs_by_replicate(const LearnerResult& learner) {
  std::vector<std::vector<Arc>> arcs;
  arcs.reserve(learner.replicates.size());
  for (const ReplicateGraph& graph : learner.replicates) arcs.push_back(graph.arcs);
  return arcs;
}

TEST(Bootstrap, DependsOnTheSeedButNotOnThreadsOrColumnOrder) {
  const Table data = noisy_chain(6, 200);
  const Table shuffled = data.select_columns(std::vector<Node>{4, 0, 5, 2, 1, 3});
  for (const auto kind :
       {BootstrapKind::nonparametric, BootstrapKind::parametric, BootstrapKind::subsample}) {
    const auto second_learner = [&](const Table& table, std::size_t threads, std::uint64_t seed) {
      const BootstrapOptions options{
          .replicates = 30, .bootstrap = kind, .seed = seed, .draws = 0, .threads = threads};
      return run(table, doubtful_learners(), options).learners[1];
    };
    const LearnerResult serial = second_learner(data, 1, 1);
    const LearnerResult parallel = second_learner(shuffled, 4, 1);
    EXPECT_EQ(arcs_by_replicate(serial), arcs_by_replicate(parallel));
    EXPECT_EQ(serial.held_out.value().mean, parallel.held_out.value().mean);
    EXPECT_NE(arcs_by_replicate(serial), arcs_by_replicate(second_learner(data, 1, 2)));
  }
}

TEST(Bootstrap, ComputesAnyReplicateOnItsOwnAndForAnyCompany) {
  const Dataset data{noisy_chain(6, 200)};
  const BootstrapResult whole = run(data, doubtful_learners(), {.replicates = 20, .draws = 0});
  std::vector<Arc> alone;
  Replicator(data, {doubtful_learners()[1]}, {}, settings_as_given({}))
      .compute(std::vector<Job>{{Job::Kind::replicate, 17}},
               [&](Job /*job*/, JobGraphs graphs) { alone = graphs[0].arcs; });
  EXPECT_EQ(alone, whole.learners[1].replicates[17].arcs);
}

TEST(Bootstrap, KeepsTheFilesOrderOnlyWhenAsked) {
  const Table data = noisy_chain(3, 50).select_columns(std::vector<Node>{2, 0, 1});
  const Learners first_two{function_learner("first two", [](const LearningTask&) {
    return Dag(3, {{0, 1}});
  })};
  const auto fixed = run(data, first_two, {.replicates = 3, .order = VariableOrder::file});
  EXPECT_THAT(arcs_by_replicate(fixed.learners[0]), ::testing::Each(testing::arcs_of("C>A")));
  const auto shuffled = run(data, first_two, {.replicates = 600, .draws = 0});
  ASSERT_EQ(shuffled.learners[0].edges.size(), 3);
  for (const auto& edge : shuffled.learners[0].edges) EXPECT_NEAR(edge.strength, 1.0 / 3, 0.07);
}

TEST(Bootstrap, HoldsALearnerThatIgnoresThemToTheConstraints) {
  const Knowledge knowledge{
      .required = {{"E", "A"}}, .forbidden = {{"B", "C"}, {"C", "B"}}, .tiers = {{"D"}, {"C"}}};
  const auto result = run(noisy_chain(5, 200), doubtful_learners(),
                          {.replicates = 40, .draws = 0, .knowledge = knowledge});
  for (const ReplicateGraph& graph : result.learners[0].replicates) {
    const Dag dag(5, graph.arcs);
    EXPECT_TRUE(dag.has_arc(4, 0));
    EXPECT_FALSE(dag.adjacent(1, 2));
    EXPECT_TRUE(dag.has_arc(3, 2));
  }
}

TEST(Bootstrap, ShowsNoLearnerAGap) {
  std::vector<Column> columns = noisy_chain(3, 60).columns();
  std::vector<Level> codes(columns[1].codes().begin(), columns[1].codes().end());
  std::fill_n(codes.begin(), 20, gap_level);
  columns[1] = Column::categorical("B", {"no", "yes"}, codes);
  const auto strict = function_learner("strict", [](const LearningTask& task) {
    if (task.data.has_gaps()) throw std::runtime_error("a gap");
    return Dag(3);
  });
  for (const auto kind : {BootstrapKind::nonparametric, BootstrapKind::parametric}) {
    const auto result = run(Table(columns), {strict}, {.replicates = 5, .bootstrap = kind});
    EXPECT_EQ(result.settings.imputer, "strict");
  }
  EXPECT_EQ(learn(Table(columns), *strict).dag, Dag(3));
}

TEST(Bootstrap, PairsAParametricRunOnlyWithOneModel) {
  const Table data = noisy_chain(4, 200);
  BootstrapOptions options{.replicates = 5, .bootstrap = BootstrapKind::parametric, .draws = 0};
  EXPECT_FALSE(run(data, doubtful_learners(), options).comparisons[0].paired);
  options.model = Network::fit(data, Dag(4));
  const BootstrapResult independent = run(data, doubtful_learners(), options);
  EXPECT_TRUE(independent.comparisons[0].paired);
  EXPECT_EQ(independent.learners[1].edge_count.mean, 0);
}

TEST(Bootstrap, PrefersTheTrueGraphOnHeldOutRows) {
  const auto fixed = [](const std::string& arcs) {
    return function_learner(arcs,
                            [=](const LearningTask&) { return Dag(8, testing::arcs_of(arcs)); });
  };
  const auto result = run(noisy_chain(8, 150),
                          {fixed("A>B B>C C>D D>E E>F F>G G>H"), fixed(""), agreement_learner(0)},
                          {.replicates = 30, .order = VariableOrder::file, .draws = 0});
  EXPECT_GT(result.comparisons[0].held_out.value().lower, 0.5) << "against the empty graph";
  EXPECT_GT(result.comparisons[1].held_out.value().lower, 0.1) << "against the complete graph";
}

TEST(Bootstrap, NamesTheFirstFailedReplicateOnAnyNumberOfThreads) {
  const auto is_unlucky = [](std::uint64_t seed) { return seed % 5 == 0; };
  std::size_t first = 0;
  while (!is_unlucky(RandomStream(1, first, Purpose::learner).bits())) ++first;
  const auto failing = function_learner("fragile", [&](const LearningTask& task) {
    if (is_unlucky(task.seed)) throw std::runtime_error("bad luck");
    return Dag(3);
  });
  for (const std::size_t threads : {1, 8}) {
    EXPECT_THAT(
        [&] {
          run(noisy_chain(3, 20), {agreement_learner(0.7), failing}, {.threads = threads});
        },
        ThrowsMessage<std::runtime_error>("learner 'fragile' failed on replicate " +
                                          std::to_string(first + 1) + ": bad luck"));
  }
}

TEST(Bootstrap, RefusesAGraphOfTheWrongSize) {
  const auto wrong = function_learner("wrong", [](const LearningTask&) { return Dag(9); });
  EXPECT_THAT([&] { run(noisy_chain(3, 20), {wrong}); },
              ThrowsMessage<std::runtime_error>(HasSubstr("9 nodes")));
}

TEST(Bootstrap, ReportsProgressAndStopsWhenTold) {
  std::atomic<std::size_t> reported = 0;
  const BootstrapOptions options{.replicates = 1000,
                                 .threads = 2,
                                 .on_progress =
                                     [&](std::size_t done, std::size_t total) {
                                       EXPECT_EQ(done, ++reported);
                                       EXPECT_EQ(total, 1000);
                                     },
                                 .should_stop = [&] { return reported >= 10; }};
  EXPECT_THROW(run(noisy_chain(3, 20), doubtful_learners(), options), Interrupted);
  EXPECT_LE(reported, 11);
}

TEST(Bootstrap, RefusesBadOptionsByName) {
  const Table data = noisy_chain(3, 20);
  const std::vector<std::pair<BootstrapOptions, std::string>> cases{
      {{.replicates = 0}, "replicates is 0, but must be at least 1"},
      {{.replicates = std::size_t{1} << 50U}, "fewer `replicates`"},
      {{.threshold = 1.5}, "threshold is 1.5"},
      {{.threads = 0}, "threads is 0"},
      {{.bootstrap = BootstrapKind::subsample, .sample_size = 21}, "from 1 to 20 rows"},
      {{.truth = {{{"A", "B"}, {"B", "A"}}}}, "cycle"},
      {{.truth = {{{"A", "b"}}}}, "did you mean 'B'"},
      {{.model_learner = agreement_learner(0.7)}, "only the parametric bootstrap"},
  };
  for (const auto& bad : cases) {
    EXPECT_THAT([&] { run(data, doubtful_learners(), bad.first); },
                ThrowsMessage<InputError>(HasSubstr(bad.second)));
  }
  EXPECT_THROW(run(data, {}), InputError);
  EXPECT_THROW(run(noisy_chain(1, 20), doubtful_learners()), InputError);
  EXPECT_THROW(run(Dataset{data, {0, 1}}, doubtful_learners()), InputError);
}

TEST(Bootstrap, TellsLeftOutColumnsFromMisspeltOnes) {
  const Dataset data{.table = noisy_chain(3, 20), .left_out = {{"id", "an identifier"}}};
  const BootstrapOptions lenient{.replicates = 2,
                                 .knowledge = {.tiers = {{"id", "A"}, {"B"}}},
                                 .truth = {{{"id", "A"}, {"A", "B"}}}};
  const RunSettings settings = run(data, doubtful_learners(), lenient).settings;
  EXPECT_EQ(settings.truth.value().size(), 1);
  EXPECT_EQ(settings.notices.size(), 2);
  EXPECT_THAT(
      [&] {
        run(data, doubtful_learners(), {.knowledge = {.required = {{"id", "A"}}}});
      },
      ThrowsMessage<InputError>(HasSubstr("an identifier")));
}

TEST(Learn, UsesTheFilesOrderAndTheConstraints) {
  const Table data = noisy_chain(3, 2000).select_columns(std::vector<Node>{2, 1, 0});
  const LearnResult free = learn(data, *agreement_learner(0.75));
  EXPECT_EQ(free.dag.arcs(), (std::vector<Arc>{{0, 1}, {1, 2}}));
  const LearnResult tiered =
      learn(data, *agreement_learner(0.75), {.knowledge = {.tiers = {{"A"}, {"B"}, {"C"}}}});
  EXPECT_EQ(tiered.cpdag, (std::vector<Edge>{{1, 0, true}, {2, 1, true}}));
}

}  // namespace
}  // namespace dagboot
