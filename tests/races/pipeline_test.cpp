// Runs the pipeline on several threads for ThreadSanitizer, which ends the test at the first race.

#include <latch>

#include <gtest/gtest.h>

#include "dagboot/engine/bootstrap.hpp"
#include "dagboot/learners/learners.hpp"
#include "support/simulated.hpp"

namespace dagboot::testing {
namespace {

void expect_threads_agree(const Dataset& data, const std::vector<std::string>& specs,
                          BootstrapOptions options) {
  Learners learners;
  for (const std::string& spec : specs) learners.push_back(make_learner(spec));
  std::size_t reports = 0;
  options.on_progress = [&](std::size_t /*done*/, std::size_t /*total*/) { ++reports; };
  options.threads = 2;
  const BootstrapResult shared = run(data, learners, options);
  EXPECT_GE(reports, options.replicates);
  options.threads = 1;
  const BootstrapResult alone = run(data, learners, options);
  for (std::size_t i = 0; i < specs.size(); ++i) {
    EXPECT_EQ(shared.learners[i].replicates.back().arcs, alone.learners[i].replicates.back().arcs);
  }
}

// Large enough for the learners to share out work within a replicate.
TEST(Races, NoneOnCategoricalData) {
  expect_threads_agree({load_network("random:nodes=40,levels=3").sample(3000)},
                       {"hc", "boss:score=bde", "gs", "mmhc"}, {.replicates = 2, .draws = 8});
}

TEST(Races, NoneOnContinuousData) {
  expect_threads_agree({load_network("random:nodes=90,gaussian").sample(300)},
                       {"hc:score=ebic", "ges:score=ebic", "pc-stable"},
                       {.replicates = 2, .bootstrap = BootstrapKind::parametric, .draws = 0});
}

TEST(Races, NoneOnMixedDataWithGapsAndClusters) {
  const Simulation simulation{.rows = 400, .correlation = 0.7, .gaps = 0.1, .subjects = 40};
  expect_threads_agree(simulate(every_kind, simulation), {"hc", "iamb", "boss:score=auto"},
                       {.replicates = 4, .draws = 0});
}

// Counts its calls without a lock, on two threads at once.
class RacyLearner : public Learner {
 public:
  std::string name() const override { return "racy"; }
  LearnedGraph learn(const LearningTask& task) const override {
    both_started_.arrive_and_wait();
    ++calls_;
    return {Dag(task.data.column_count())};
  }

 private:
  mutable std::latch both_started_{2};
  mutable int calls_ = 0;
};

TEST(RacesDeathTest, OneInALearnerIsFound) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const Table data = load_network("random:nodes=3").sample(50);
  EXPECT_DEATH(run(data, {std::make_shared<RacyLearner>()}, {.replicates = 2, .threads = 2}),
               "data race");
}

}  // namespace
}  // namespace dagboot::testing

extern "C" const char* __tsan_default_options() { return "halt_on_error=1"; }
