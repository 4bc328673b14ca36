#include "network/imputation.hpp"

#include <gtest/gtest.h>

#include "engine/network/example_tables.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {
namespace {

class KnownStructure : public Learner {
 public:
  explicit KnownStructure(const std::string& arcs) : arcs_(arcs_of(arcs)) {}
  std::string name() const override { return "known"; }
  LearnedGraph learn(const LearningTask& task) const override {
    EXPECT_FALSE(task.data.has_gaps());
    return {Dag(task.data.column_count(), arcs_)};
  }

 private:
  std::vector<Arc> arcs_;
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

TEST(Imputation, EmptyAndConstantColumnsEndConstant) {
  const Table table({coded_column("A", 2, {gap_level, gap_level, gap_level}),
                     Column::continuous("B", {NAN, NAN, NAN}), Column::continuous("C", {7, NAN, 7}),
                     Column::continuous("D", {1, NAN, 2})});
  RandomStream random(1, 0, Purpose::imputation);
  const Table filled = impute(table, KnownStructure("B>A B>C C>D"), random);
  EXPECT_FALSE(filled.has_gaps());
  EXPECT_EQ(std::ranges::count(filled[0].codes(), 0), 3);
  EXPECT_EQ(std::ranges::count(filled[1].values(), 0), 3);
  EXPECT_EQ(std::ranges::count(filled[2].values(), 7), 3);
}

}  // namespace
}  // namespace dagboot::testing
