#include "dagboot/engine/benchmark.hpp"

#include <algorithm>
#include <mutex>
#include <set>

#include <gmock/gmock.h>

#include "text/names.hpp"

namespace dagboot::testing {
namespace {

// Returns fixed arcs, and notes what it was given.
class RecordingLearner : public Learner {
 public:
  explicit RecordingLearner(std::vector<NamedArc> arcs) : arcs_(std::move(arcs)) {}
  std::string name() const override { return "fixed"; }

  LearnedGraph learn(const LearningTask& task) const override {
    const NameIndex names(task.data.variables());
    const std::scoped_lock lock(mutex_);
    const std::span<const double> cells = task.data[0].values();
    first_columns.emplace(task.data[0].name(), std::vector(cells.begin(), cells.end()));
    std::vector<Arc> arcs(arcs_.size());
    std::ranges::transform(arcs_, arcs.begin(), [&](const auto& arc) { return names.at(arc, ""); });
    return {Dag(task.data.column_count(), arcs)};
  }

  mutable std::set<std::pair<std::string, std::vector<double>>> first_columns;

 private:
  std::vector<NamedArc> arcs_;
  mutable std::mutex mutex_;
};

class Benchmark : public ::testing::Test {
 protected:
  const Network network = load_network("random:nodes=6,degree=2,gaussian");
  const std::shared_ptr<RecordingLearner> empty =
      std::make_shared<RecordingLearner>(std::vector<NamedArc>());
  const std::shared_ptr<RecordingLearner> oracle =
      std::make_shared<RecordingLearner>(network.named_arcs());
  BenchmarkOptions options{.rows = {30, 20, 30}, .repeats = 3, .replicates = 4};
};

TEST_F(Benchmark, ScoresAndRanksKnownLearners) {
  const BenchmarkResult result = benchmark({{"six", network}}, {empty, oracle}, options);
  ASSERT_EQ(result.entries.size(), 4);
  EXPECT_THAT(result.settings.rows, ::testing::ElementsAre(20, 30));
  EXPECT_THAT(result.settings.learners, ::testing::ElementsAre("fixed", "fixed #2"));
  for (const BenchmarkEntry& entry : result.entries) {
    const bool is_oracle = entry.learner == 1;
    EXPECT_EQ(entry.trials.size(), 3);
    EXPECT_EQ(entry.skeleton_f1.mean, is_oracle ? 1 : 0);
    EXPECT_EQ(entry.shd.mean, is_oracle ? 0 : 6);
    EXPECT_EQ(entry.edge_count.mean, is_oracle ? 6 : 0);
  }
  EXPECT_EQ(result.ranking[0].learner, 1);
  EXPECT_EQ(result.ranking[1].behind_best.lower, 1);
}

TEST_F(Benchmark, LearnersGetTheSameResamplesWithShuffledColumns) {
  benchmark({{"six", network}}, {empty, oracle}, options);
  EXPECT_EQ(empty->first_columns, oracle->first_columns);
  EXPECT_EQ(empty->first_columns.size(), 2 * 3 * 4);
  std::set<std::string> names;
  for (const auto& column : empty->first_columns) names.insert(column.first);
  EXPECT_GE(names.size(), 4);
}

TEST_F(Benchmark, CountsEveryReplicateAndCanBeStopped) {
  std::size_t reached = 0;
  options.on_progress = [&](std::size_t done, std::size_t total) {
    EXPECT_EQ(done, ++reached);
    EXPECT_EQ(total, 48);
  };
  benchmark({{"six", network}, {"six", network}}, {empty}, options);
  EXPECT_EQ(reached, 48);
  options.should_stop = [] { return true; };
  EXPECT_THROW(benchmark({{"six", network}}, {empty}, options), Interrupted);
}

TEST_F(Benchmark, RefusesBadSettingsBeforeAnyWork) {
  const std::vector<NamedNetwork> six = {{"six", network}};
  EXPECT_THROW(benchmark({}, {empty}), InputError);
  EXPECT_THROW(benchmark(six, {}), InputError);
  EXPECT_THROW(benchmark(six, {empty}, {.rows = {20, 1}}), InputError);
  EXPECT_THROW(benchmark(six, {empty}, {.repeats = 0}), InputError);
  EXPECT_THROW(benchmark(six, {empty}, {.replicates = 0}), InputError);
  EXPECT_THROW(benchmark({six[0], {"one", load_network("random:nodes=1")}}, {empty}), InputError);
  EXPECT_TRUE(empty->first_columns.empty());
}

}  // namespace
}  // namespace dagboot::testing
