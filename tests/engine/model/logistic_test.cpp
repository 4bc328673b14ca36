#include <gtest/gtest.h>

#include "engine/model/example_tables.hpp"
#include "network/model/model.hpp"
#include "support/graphs.hpp"
#include "support/simulated.hpp"

namespace dagboot::testing {
namespace {

// With a parent of two values, the most likely probabilities are the shares at each of them.
TEST(LogisticFit, MatchesAWorkedExampleInAnyUnit) {
  for (const auto& [low, high] : {std::pair(0.0, 1.0), {1e8, 1e8 + 1}, {1e-12, 3e-12}}) {
    const Table data({Column::continuous("A", {low, low, low, low, high, high, high, high, high}),
                      coded_column("B", 4, {0, 0, 1, 2, 0, 1, 1, 1, 2})});
    const Network network = Network::fit(data, Dag(2, arcs_of("A>B")));
    const auto& table = std::get<LogisticTable>(network.model().distributions[1]);
    for (const auto& [row, shares] :
         {std::pair(0, std::vector{0.5, 0.25, 0.25, 0.0}), {4, std::vector{0.2, 0.6, 0.2, 0.0}}}) {
      std::vector<double> found(4);
      table.probabilities(view_of(data), row, found);
      for (Level level = 0; level < 4; ++level) EXPECT_NEAR(found[level], shares[level], 0.005);
    }
  }
}

// At the maximum, each level has the share and the mean of each parent that it has in the data.
TEST(LogisticFit, SamplesKeepEachLevelsMeans) {
  const Table data =
      simulate({Kind::yes_no, Kind::normal, Kind::label}, {.rows = 2000, .correlation = 0.7}).table;
  const Table drawn = Network::fit(data, Dag(3, arcs_of("A>B A>C B>C"))).sample(20'000);
  for (Level level = 0; level < 4; ++level) {
    const auto means = [&](const Table& table) {
      std::array<double, 3> sums{};
      for (Row row = 0; row < table.row_count(); ++row) {
        if (table[2].codes()[row] != level) continue;
        sums = {sums[0] + 1, sums[1] + table[0].codes()[row], sums[2] + table[1].values()[row]};
      }
      for (double& sum : sums) sum /= static_cast<double>(table.row_count());
      return sums;
    };
    for (std::size_t i = 0; i < 3; ++i) EXPECT_NEAR(means(drawn)[i], means(data)[i], 0.015) << i;
  }
}

TEST(LogisticFit, AParentThatSeparatesTheLevelsStillDoesInASample) {
  const Table data = simulate({Kind::normal, Kind::yes_no}, {.correlation = 1}).table;
  const Table drawn = Network::fit(data, Dag(2, arcs_of("A>B"))).sample(2000);
  int wrong = 0;
  for (Row row = 0; row < 2000; ++row) {
    wrong += (drawn[0].values()[row] >= 0.25) != (drawn[1].codes()[row] == 1);
  }
  EXPECT_LT(wrong, 20);
}

}  // namespace
}  // namespace dagboot::testing
