#include "network/random_network.hpp"

#include <gtest/gtest.h>

#include "dagboot/stats/error.hpp"
#include "engine/model/example_tables.hpp"
#include "network/held_out.hpp"

namespace dagboot::testing {
namespace {

TEST(RandomNetwork, HasTheShapeThatWasAskedFor) {
  const Network network = generate_network("random:nodes=50,degree=3,levels=4,max-parents=2", 1);
  ASSERT_EQ(network.variables().size(), 50);
  const std::vector<Arc> arcs = network.dag().arcs();
  EXPECT_EQ(arcs.size(), 75);
  for (Node node = 0; node < 50; ++node) {
    EXPECT_EQ(network.variables()[node].levels.size(), 4);
    EXPECT_LE(network.dag().parents(node).size(), 2);
  }
  // The columns must not give the causal order away.
  EXPECT_NEAR(std::ranges::count_if(arcs, [](Arc arc) { return arc.from < arc.to; }), 37, 17);
  EXPECT_EQ(generate_network("random:nodes=9,degree=8,gaussian", 1).dag().arcs().size(), 36);
  EXPECT_EQ(generate_network("random:nodes=1", 1).sample(3).row_count(), 3);
}

TEST(RandomNetwork, FollowsItsSeed) {
  const Dag dag = generate_network("random", 5).dag();
  EXPECT_EQ(dag, generate_network("random:seed=5", 6).dag());
  EXPECT_NE(dag, generate_network("random", 6).dag());
}

TEST(RandomNetwork, ItsArcsShowInItsSamples) {
  for (const char* description : {"random:nodes=20,levels=3", "random:nodes=20,gaussian"}) {
    const Network network = generate_network(description, 1);
    const Table training = network.sample(3000, 1);
    const Table held_out = network.sample(3000, 2);
    EXPECT_GT(held_out_log_likelihood(training, network.dag(), held_out),
              held_out_log_likelihood(training, Dag(20), held_out) + 1);
  }
}

TEST(RandomNetwork, VariancesStayNearOneInLargeAndDenseNetworks) {
  for (const char* size : {"nodes=5000,degree=4", "nodes=200,degree=100"}) {
    const Table sample = generate_network(std::string("random:gaussian,") + size, 1).sample(300);
    for (const Column& column : sample.columns()) {
      ASSERT_NEAR(sample_moments(column.values()).deviation, 1, 0.4) << size;
    }
  }
}

TEST(RandomNetwork, RefusesWhatCannotBeGenerated) {
  for (const char* options : {"nodes=0", "nodes=5,degree=5", "levels=1", "levels=3,gaussian",
                              "node=5", "nodes=99999999999", "degree=1e300", "degree=-1",
                              "nodes=60,degree=59,max-parents=59", "degree=1,max-parents=0"}) {
    EXPECT_THROW(generate_network(std::string("random:") + options, 1), InputError) << options;
  }
}

}  // namespace
}  // namespace dagboot::testing
