#include "dagboot/engine/study.hpp"

#include <atomic>

#include <gmock/gmock.h>

#include "support/toy_learners.hpp"
#include "system/files.hpp"

namespace dagboot {
namespace {

class SavedStudy : public ::testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder); }

  // All but the environment, which stands between the settings and the checks.
  static std::string lasting_json(const Findings& findings) {
    std::string json = findings.json();
    const std::size_t start = json.find("\"environment\"");
    return json.erase(start, json.find("\"checks\"") - start);
  }

  std::string whole_run() const {
    Study study(data, learners, options);
    study.run();
    return lasting_json(study.summarize());
  }

  const TemporaryFile plain_file{"", [](std::ostream&) {}};
  const std::filesystem::path folder = plain_file.path().string() + ".study";
  const Dataset data{testing::noisy_chain(5, 120)};
  std::atomic<int> calls = 0;
  const Learners learners{testing::function_learner("counted", [this](const LearningTask& task) {
    ++calls;
    return testing::agreement_learner(0.7)->learn(task).dag;
  })};
  const BootstrapOptions options{
      .replicates = 10, .bootstrap = BootstrapKind::halves, .draws = 0, .threads = 1, .chance = 4};
};

TEST_F(SavedStudy, CarriesOnWhereItWasStopped) {
  BootstrapOptions stopping = options;
  stopping.should_stop = [&] { return calls >= 6; };
  EXPECT_THROW(Study::open(folder, data, learners, stopping).run(), Interrupted);
  EXPECT_EQ(Study::load(folder).summarize().result().settings.replicates, 5);
  EXPECT_THROW(Study::load(folder).run(), InputError);

  Study study = Study::open(folder, data, learners, options);
  EXPECT_EQ(study.remaining(), 1 + 10 + 4 - 6);
  study.run();
  EXPECT_EQ(calls, 1 + 10 + 4);
  EXPECT_EQ(lasting_json(study.summarize()), whole_run());
}

TEST_F(SavedStudy, IsSummarisedAnewWithoutLearning) {
  {
    Study study = Study::open(folder, data, learners, options);
    study.run();
    study.summarize({.threshold = 1}).save(folder);
  }
  calls = 0;
  const Study loaded = Study::load(folder);
  EXPECT_TRUE(loaded.summarize().result().learners[0].consensus.empty());
  const Findings again = loaded.summarize({.threshold = 0.5, .truth = {{{"A", "B"}}}});
  EXPECT_EQ(again.result().learners[0].accuracy.value().consensus.skeleton_recall, 1);
  EXPECT_THROW(loaded.summarize({.threshold = 2}), InputError);
  EXPECT_EQ(calls, 0);
  EXPECT_TRUE(exists(folder / "report.html") && exists(folder / "network.csv"));
}

TEST_F(SavedStudy, MergedShardsAreTheWholeRun) {
  std::vector<std::filesystem::path> shards;
  for (const std::size_t index : {3, 1, 2}) {
    shards.push_back(folder / std::to_string(index));
    Study shard = Study::open(shards.back(), data, learners, options, {.shard = Shard{index, 3}});
    shard.run();
    EXPECT_THROW(shard.summarize(), InputError);
  }
  EXPECT_EQ(calls, 1 + 10 + 4);
  Study::merge(shards).summarize().save(folder / "all");
  EXPECT_EQ(Study::load(folder / "all").remaining(), 0);
  EXPECT_EQ(lasting_json(Study::load(folder / "all").summarize()), whole_run());
  EXPECT_THROW(Study(data, learners, options, {.shard = Shard{1, 0}}), InputError);
}

}  // namespace
}  // namespace dagboot
