#include "network/held_out.hpp"

#include <numbers>

#include <gtest/gtest.h>

#include "engine/model/example_tables.hpp"
#include "support/graphs.hpp"
#include "support/simulated.hpp"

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

TEST(HeldOutLikelihood, ScoresEachCellGivenTheParentsThatItsRowHas) {
  EXPECT_NEAR(score_pairs({0, 1, gap_level}, {0, gap_level, 1}),
              std::log(0.74 * 0.26) / 2 + std::log(0.625 * 0.5) / 2, 1e-12);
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

// The parents are unrelated to the last column, but have gaps where that is hard to predict.
TEST(HeldOutLikelihood, AnArcGainsNothingByHidingHardRows) {
  for (const Node parents : {1, 8}) {
    const std::vector<Kind> kinds(parents + 1, Kind::normal);
    std::vector<Column> columns = simulate(kinds, {.rows = 3000, .gaps = 0.3}).table.columns();
    const std::vector<double> first = tabulate(3000, [&](std::size_t row) {
      return std::abs(columns[parents].values()[row]) > 1 ? NAN : columns[0].values()[row];
    });
    columns[0] = Column::continuous("A", first);
    const Table training = simulate(kinds, {.rows = 3000, .seed = 2}).table;
    const Dag star(parents + 1, tabulate(parents, [&](std::size_t i) {
                     return Arc{Node(i), parents};
                   }));
    EXPECT_NEAR(held_out_log_likelihood(training, star, Table(columns)),
                held_out_log_likelihood(training, Dag(parents + 1), Table(columns)), 0.01);
  }
}

TEST(HeldOutLikelihood, OneWildRowInEitherTableMovesItLittle) {
  const auto table = [](std::uint64_t seed, double factor) {
    const std::vector<Kind> kinds{Kind::normal, Kind::normal, Kind::yes_no};
    std::vector<Column> columns =
        simulate(kinds, {.correlation = 0.7, .seed = seed}).table.columns();
    for (Column& column : std::span(columns).first(2)) {
      std::vector<double> values(column.values().begin(), column.values().end());
      values[7] *= factor;
      column = Column::continuous(column.name(), values);
    }
    return Table(columns);
  };
  for (const char* arcs : {"A>B B>C", "C>A C>B", "A>C"}) {
    const Dag dag(3, arcs_of(arcs));
    const double plain = held_out_log_likelihood(table(1, 1), dag, table(2, 1));
    for (const double factor : {1e3, -1e6, 1e200}) {
      EXPECT_NEAR(held_out_log_likelihood(table(1, factor), dag, table(2, 1)), plain, 0.1) << arcs;
      EXPECT_NEAR(held_out_log_likelihood(table(1, 1), dag, table(2, factor)), plain, 0.1) << arcs;
    }
  }
}

// A coin that is decided by the sign of a normal value has an entropy of ln 2 without it.
TEST(HeldOutLikelihood, CreditsAContinuousParentOfACategory) {
  const auto table = [](std::uint64_t seed) {
    return simulate({Kind::normal, Kind::yes_no}, {.correlation = 1, .seed = seed}).table;
  };
  EXPECT_NEAR(held_out_log_likelihood(table(1), Dag(2, arcs_of("A>B")), table(2)) -
                  held_out_log_likelihood(table(1), Dag(2), table(2)),
              std::numbers::ln2, 0.12);
}

}  // namespace
}  // namespace dagboot::testing
