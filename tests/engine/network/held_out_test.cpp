#include "network/held_out.hpp"

#include <numbers>

#include <gtest/gtest.h>

#include "engine/network/example_tables.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {
namespace {

double score_pairs(std::vector<Level> a, std::vector<Level> b) {
  const Table training({coded_column("A", 2, {0, 0, 0, 1}), coded_column("B", 2, {0, 0, 1, 1})});
  const Table held_out({coded_column("A", 2, std::move(a)), coded_column("B", 2, std::move(b))});
  return held_out_log_likelihood(training, Dag(2, arcs_of("A>B")), held_out);
}

// With the imaginary rows P(A = 0) is 3.7 / 5, P(B = 0 | A = 0) is 2.5 / 4, and P(B = 0 | A = 1) is
// 0.5 / 2 although that never occurred.
TEST(HeldOutLikelihood, MatchesAWorkedExample) {
  EXPECT_NEAR(score_pairs({0, 1}, {0, 0}), (std::log(0.74 * 0.625) + std::log(0.26 * 0.25)) / 2,
              1e-12);
}

TEST(HeldOutLikelihood, AveragesEachVariableOverItsWholeFamilies) {
  EXPECT_NEAR(score_pairs({0, 1, gap_level}, {0, gap_level, 1}),
              std::log(0.74 * 0.26) / 2 + std::log(0.625), 1e-12);
  EXPECT_NEAR(score_pairs({gap_level}, {1}), std::log(0.5), 1e-12);
  EXPECT_EQ(score_pairs({}, {}), 0);
}

TEST(HeldOutLikelihood, ApproachesMinusTheEntropyInAnyUnit) {
  // The coin's ln 2 and the halved deviation in half of the rows leave ln 2 / 2.
  const double entropy = std::log(2 * std::numbers::pi * std::numbers::e) + std::numbers::ln2 / 2;
  const auto score = [](const std::string& arcs, double unit, double origin) {
    return held_out_log_likelihood(switching_regression(5000, 1, unit, origin),
                                   Dag(3, arcs_of(arcs)),
                                   switching_regression(20'000, 2, unit, origin)) +
           2 * std::log(unit);
  };
  const double plain = score("A>C B>C", 1, 0);
  EXPECT_NEAR(plain, -entropy, 0.03);
  EXPECT_NEAR(score("A>C B>C", 1, 1e8), plain, 1e-6);
  EXPECT_NEAR(score("A>C B>C", 1e-12, 0), plain, 1e-9);
  EXPECT_LT(score("B>C", 1, 0), plain - 1);
}

TEST(HeldOutLikelihood, AStratumOfRepeatedRowsDoesNotDominate) {
  const Table training({coded_column("A", 2, {0, 0, 0, 0, 0, 1, 1, 1}),
                        Column::continuous("B", {-2, -1, 0, 1, 2, 1, 1, 1})});
  const Table held_out({coded_column("A", 2, {1}), Column::continuous("B", {0})});
  EXPECT_GT(held_out_log_likelihood(training, Dag(2, arcs_of("A>B")), held_out), -4);
}

}  // namespace
}  // namespace dagboot::testing
