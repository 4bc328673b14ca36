#include "network/imputation.hpp"

#include <set>

#include <gtest/gtest.h>

#include "engine/model/example_tables.hpp"
#include "support/graphs.hpp"
#include "support/simulated.hpp"

namespace dagboot::testing {
namespace {

class KnownStructure : public Learner {
 public:
  explicit KnownStructure(const std::string& arcs, bool by_ranks = false)
      : arcs_(arcs_of(arcs)), by_ranks_(by_ranks) {}
  std::string name() const override { return "known"; }
  LearnedGraph learn(const LearningTask& task) const override {
    EXPECT_FALSE(task.data.has_gaps());
    return {Dag(task.data.column_count(), arcs_)};
  }

  LearnerTraits traits(const std::vector<Variable>& /*variables*/) const override {
    return {by_ranks_ ? LearnerTraits::Sees::ranks : LearnerTraits::Sees::lines};
  }

 private:
  std::vector<Arc> arcs_;
  bool by_ranks_;
};

// Each column in turn loses its cell in one of `period` rows.
Table with_staggered_gaps(const Table& table, std::size_t period) {
  std::vector<Column> columns;
  for (const Column& column : table.columns()) {
    std::vector<Level> codes(column.codes().begin(), column.codes().end());
    std::vector<double> values(column.values().begin(), column.values().end());
    for (std::size_t row = columns.size(); row < codes.size(); row += period)
      codes[row] = gap_level;
    for (std::size_t row = columns.size(); row < values.size(); row += period) values[row] = NAN;
    columns.push_back(column.is_categorical()
                          ? coded_column(column.name(), column.level_count(), codes)
                          : Column::continuous(column.name(), values));
  }
  return Table(columns);
}

TEST(Imputation, RestoresAConditionalGaussianDistribution) {
  const Table whole = switching_regression(30'000, 1);
  RandomStream random(1, 0, Purpose::imputation);
  const Table filled = impute(with_staggered_gaps(whole, 10), KnownStructure("A>C B>C"), random);
  ASSERT_FALSE(filled.has_gaps());
  for (Row first = 0; first < 4; ++first) {
    const auto rows = tabulate(3000, [&](std::size_t index) { return Row(first + 10 * index); });
    const Table part = filled.select_rows(rows);
    const SampleMoments noise = sample_moments(switching_noise(part));
    EXPECT_NEAR(noise.mean, 0, 0.06) << first;
    EXPECT_NEAR(noise.deviation, 1, 0.06) << first;
    EXPECT_NEAR(sample_moments(part[1].values()).deviation, 1, 0.06) << first;
    EXPECT_EQ(switching_noise(part) == switching_noise(whole.select_rows(rows)), first == 3);
  }
}

TEST(Imputation, UsesChildrenAndTheirOtherParents) {
  RandomStream random(1, 0, Purpose::imputation);
  const Column a = uniform_column("A", 3, 2000, random);
  const Column b = uniform_column("B", 3, 2000, random);
  const auto sums =
      tabulate(2000, [&](std::size_t row) { return Level((a.codes()[row] + b.codes()[row]) % 3); });
  const Table whole({a, b, coded_column("C", 3, sums)});
  const Table filled = impute(with_staggered_gaps(whole, 10), KnownStructure("A>C B>C"), random);
  int wrong = 0;
  for (Node node = 0; node < 3; ++node) {
    for (Row row = 0; row < 2000; ++row)
      wrong += filled[node].codes()[row] != whole[node].codes()[row];
  }
  EXPECT_LT(wrong, 12);  // Blind guesses get 400 of the 600 gaps wrong.
}

TEST(Imputation, ConvergesHoweverCloseTheReadings) {
  for (const double noise : {0.1, 0.001}) {
    for (const bool by_ranks : {false, true}) {
      const Simulation close{.correlation = std::sqrt(1 - noise * noise), .gaps = 0.3};
      RandomStream random(1, 0, Purpose::imputation);
      const Table filled = impute(simulate(std::vector(4, Kind::normal), close).table,
                                  KnownStructure("A>B B>C C>D", by_ranks), random);
      const auto steps = tabulate(close.rows, [&](std::size_t row) {
        return filled[1].values()[row] - filled[2].values()[row];
      });
      EXPECT_NEAR(sample_moments(steps).deviation / noise, 1, 0.15) << noise << by_ranks;
    }
  }
}

TEST(Imputation, ConvergesOnALongTableWithFewGaps) {
  const Simulation close{.rows = 10'000, .correlation = std::sqrt(0.99), .gaps = 0.1};
  RandomStream random(1, 0, Purpose::imputation);
  const Table filled = impute(simulate(std::vector(4, Kind::normal), close).table,
                              KnownStructure("A>B B>C C>D"), random);
  const auto steps = tabulate(close.rows, [&](std::size_t row) {
    return filled[1].values()[row] - filled[2].values()[row];
  });
  EXPECT_NEAR(sample_moments(steps).deviation, 0.1, 0.005);
}

// B is nearly a copy of A, and they have their gaps in the same rows.
TEST(Imputation, TwinsWithTheSameGapsFollowTheirNeighbour) {
  const Table whole =
      simulate({Kind::normal, Kind::normal}, {.rows = 2000, .correlation = 0.8}).table;
  RandomStream random(1, 0, Purpose::imputation);
  const auto twin = [&](const std::string& name) {
    return Column::continuous(
        name, tabulate(2000, [&](std::size_t row) {
          return row % 3 == 0 ? NAN : whole[0].values()[row] + random.normal() / 100;
        }));
  };
  const Column c = Column::continuous("C", {whole[1].values().begin(), whole[1].values().end()});
  const Table filled = impute(Table({twin("A"), twin("B"), c}), KnownStructure("A>B B>C"), random);
  const auto noise = tabulate(
      2000, [&](std::size_t row) { return c.values()[row] - 0.8 * filled[1].values()[row]; });
  EXPECT_NEAR(sample_moments(noise).deviation, 0.6, 0.03);
}

// Whether each cell is above the middle of its column, roughly.
std::vector<bool> high_cells(const Column& column) {
  return tabulate(column.size(), [&](std::size_t row) {
    return column.is_categorical() ? column.codes()[row] >= column.level_count() / 2
                                   : column.values()[row] > 0.5;
  });
}

double share_of_both(const std::vector<bool>& first, const std::vector<bool>& second) {
  double both = 0;
  for (std::size_t row = 0; row < first.size(); ++row) both += first[row] && second[row];
  return both / static_cast<double>(first.size());
}

TEST(Imputation, KeepsEachKindOfColumnAndItsTieToTheNext) {
  Simulation simulation{.rows = 4000, .correlation = 0.75};
  const Table whole = simulate(every_kind, simulation).table;
  simulation.gaps = 0.3;
  RandomStream random(1, 0, Purpose::imputation);
  const Table filled = impute(simulate(every_kind, simulation).table,
                              KnownStructure("A>B B>C C>D D>E E>F", true), random);
  for (Node node = 0; node < 6; ++node) {
    const std::set<double> seen(whole[node].values().begin(), whole[node].values().end());
    for (const double value : filled[node].values()) ASSERT_TRUE(seen.contains(value)) << node;
    for (const Node other : {node, std::min<Node>(node + 1, 5)}) {
      EXPECT_NEAR(share_of_both(high_cells(filled[node]), high_cells(filled[other])),
                  share_of_both(high_cells(whole[node]), high_cells(whole[other])), 0.018)
          << node << ' ' << other;
    }
  }
}

TEST(Imputation, KeepsZerosAndSignsForALearnerOfLines) {
  const std::vector<Kind> kinds{Kind::normal, Kind::mostly_zero, Kind::skewed};
  RandomStream random(1, 0, Purpose::imputation);
  const Table filled =
      impute(simulate(kinds, {.rows = 2000, .correlation = 0.6, .gaps = 0.3}).table,
             KnownStructure("A>B B>C"), random);
  EXPECT_NEAR(std::ranges::count(filled[1].values(), 0) / 2000.0, 0.69, 0.03);
  EXPECT_EQ(std::ranges::min(filled[1].values()), 0);
  EXPECT_GT(std::ranges::min(filled[2].values()), 0);
}

// Five parents of six levels have more configurations than there are rows.
TEST(Imputation, UsesAChildWithSparseStrata) {
  RandomStream random(1, 0, Purpose::imputation);
  const Column a = uniform_column("A", 6, 1200, random);
  std::vector<Column> columns{a};
  for (const char* name : {"B", "C", "D", "E"}) {
    columns.push_back(
        coded_column(name, 6, tabulate(1200, [](std::size_t row) { return Level(row % 3); })));
  }
  columns.push_back(coded_column("F", 6, {a.codes().begin(), a.codes().end()}));
  columns[0] = with_staggered_gaps(Table({a}), 10)[0];
  const Table filled = impute(Table(columns), KnownStructure("A>F B>F C>F D>F E>F"), random);
  int wrong = 0;
  for (Row row = 0; row < 1200; ++row) wrong += filled[0].codes()[row] != a.codes()[row];
  EXPECT_LT(wrong, 6);  // Blind guesses get 100 of the 120 gaps wrong.
}

TEST(Imputation, EmptyAndConstantColumnsEndConstant) {
  const Table table({coded_column("A", 2, {gap_level, gap_level, gap_level}),
                     Column::continuous("B", {NAN, NAN, NAN}), Column::continuous("C", {7, NAN, 7}),
                     Column::continuous("D", {1, NAN, 2})});
  RandomStream random(1, 0, Purpose::imputation);
  for (const bool by_ranks : {false, true}) {
    const Table filled = impute(table, KnownStructure("B>A B>C C>D", by_ranks), random);
    EXPECT_FALSE(filled.has_gaps());
    EXPECT_EQ(std::ranges::count(filled[0].codes(), 0), 3);
    EXPECT_EQ(std::ranges::count(filled[1].values(), 0), 3);
    EXPECT_EQ(std::ranges::count(filled[2].values(), 7), 3);
  }
}

}  // namespace
}  // namespace dagboot::testing
