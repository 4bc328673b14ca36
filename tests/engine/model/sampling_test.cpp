#include "network/sampling.hpp"

#include <gmock/gmock.h>

#include "dagboot/stats/error.hpp"
#include "engine/model/example_tables.hpp"
#include "network/held_out.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {
namespace {

TEST(FittedNetwork, SamplesOfACompleteGraphHaveTheJointDistributionOfTheData) {
  for (const std::size_t levels : {3, 30}) {
    RandomStream random(1, levels, Purpose::sample);
    const Table data({uniform_column("A", 2, 61, random), uniform_column("B", 3, 61, random),
                      uniform_column("C", levels, 61, random)});
    const auto shares = [&](const Table& table) {
      std::vector<double> cells(6 * levels);
      for (std::size_t row = 0; row < table.row_count(); ++row) {
        cells[(table[2].codes()[row] * 3 + table[1].codes()[row]) * 2 + table[0].codes()[row]] +=
            1.0 / static_cast<double>(table.row_count());
      }
      return cells;
    };
    const std::vector<double> expected = shares(data);
    const std::vector<double> sampled =
        shares(Network::fit(data, Dag(3, arcs_of("B>A A>C B>C"))).sample(100'001));
    for (std::size_t cell = 0; cell < expected.size(); ++cell) {
      EXPECT_NEAR(sampled[cell], expected[cell], 4 * std::sqrt(expected[cell] / 100'001));
    }
  }
}

TEST(FittedNetwork, SamplesAreConditionalGaussianInAnyUnit) {
  for (const auto& [unit, origin] : {std::pair(1.0, 0.0), {1, 1e8}, {1e-12, 0}, {1e200, 0}}) {
    const Table data = switching_regression(20'000, 1, unit, origin);
    const Table sample = Network::fit(data, Dag(3, arcs_of("A>C B>C"))).sample(20'000, 2);
    const SampleMoments noise = sample_moments(switching_noise(sample, unit, origin));
    EXPECT_NEAR(noise.mean, 0, 0.04) << unit << " from " << origin;
    EXPECT_NEAR(noise.deviation, 1, 0.03) << unit << " from " << origin;
  }
}

TEST(FittedNetwork, AnUnseenConfigurationFollowsTheMarginal) {
  const Table data({coded_column("A", 2, {0, 0, 0, 1}), coded_column("B", 2, {0, 0, 0, 1}),
                    coded_column("C", 3, {0, 0, 0, 1})});
  const Table sample = Network::fit(data, Dag(3, arcs_of("A>C B>C"))).sample(20'000);
  std::vector<double> unseen;
  for (std::size_t row = 0; row < sample.row_count(); ++row) {
    ASSERT_NE(sample[2].codes()[row], 2);
    if (sample[0].codes()[row] != sample[1].codes()[row]) unseen.push_back(sample[2].codes()[row]);
  }
  EXPECT_NEAR(sample_moments(unseen).mean, 0.25, 0.02);
}

TEST(FittedNetwork, KeepsConstantsAndTotals) {
  RandomStream random(1, 0, Purpose::sample);
  const Column a = normal_column("A", 100, random);
  const Column b = normal_column("B", 100, random);
  const auto totals =
      tabulate(100, [&](std::size_t row) { return a.values()[row] + b.values()[row]; });
  const Table data({a, b, Column::continuous("C", totals),
                    Column::continuous("D", std::vector(100, 0.1)),
                    normal_column("E", 100, random)});
  const Dag dag(5, arcs_of("A>C B>C A>D A>E B>E C>E D>E"));
  const Table sample = Network::fit(data, dag).sample(1000);
  for (std::size_t row = 0; row < sample.row_count(); ++row) {
    ASSERT_NEAR(sample[2].values()[row], sample[0].values()[row] + sample[1].values()[row], 1e-6);
    ASSERT_EQ(sample[3].values()[row], 0.1);
  }
  EXPECT_NEAR(sample_moments(sample[4].values()).deviation, 1, 0.25);
  EXPECT_TRUE(std::isfinite(held_out_log_likelihood(data, dag, sample)));
}

TEST(FittedNetwork, StaysFiniteWithMoreParentsThanRows) {
  for (const std::size_t rows : {1, 2, 5, 12, 200}) {
    RandomStream random(1, rows, Purpose::sample);
    std::vector<Column> columns;
    std::vector<Arc> arcs;
    for (Node node = 0; node < 40; ++node) {
      const std::string name = std::to_string(node);
      columns.push_back(node < 8 ? uniform_column(name, 20, rows, random)
                                 : normal_column(name, rows, random));
      for (Node parent = 0; parent < node; ++parent) {
        if (node < 10 || random.uniform() < 0.3) arcs.push_back({parent, node});
      }
    }
    const Table data(columns);
    const Table sample = Network::fit(data, Dag(40, arcs)).sample(300);
    EXPECT_FALSE(sample.has_gaps());
    EXPECT_TRUE(std::isfinite(held_out_log_likelihood(data, Dag(40, arcs), sample))) << rows;
  }
}

TEST(FittedNetwork, BlocksMakeUpTheSample) {
  const Network network = Network::fit(switching_regression(50, 1), Dag(3, arcs_of("A>C B>C")));
  std::vector<double> joined;
  sample_in_blocks(network, 2501, 7, [&](const Table& block) {
    joined.insert(joined.end(), block[2].values().begin(), block[2].values().end());
  });
  EXPECT_TRUE(std::ranges::equal(joined, network.sample(2501, 7)[2].values()));
  EXPECT_FALSE(std::ranges::equal(joined, network.sample(2501, 8)[2].values()));
}

TEST(FittedNetwork, RefusesWhatCannotBeFitted) {
  const Table data = switching_regression(5, 1);
  EXPECT_THROW(Network::fit(data, Dag(2)), InputError);
  EXPECT_THROW(Network::fit(data.select_rows({}), Dag(3)), InputError);
  EXPECT_THROW(Network::fit(Table({coded_column("A", 2, {0, gap_level})}), Dag(1)), InputError);
}

}  // namespace
}  // namespace dagboot::testing
