#include "resampling/resampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>

#include <gmock/gmock.h>

#include "resampling/shuffling.hpp"
#include "support/toy_learners.hpp"
#include "table/numbers.hpp"

namespace dagboot {
namespace {

Table numbered_rows(std::size_t rows) {
  std::vector<double> numbers(rows);
  std::iota(numbers.begin(), numbers.end(), 0);
  return Table({Column::continuous("row", numbers)});
}

struct DrawnRows {
  std::vector<double> training;
  std::vector<double> held_out;
};

DrawnRows drawn_rows(std::size_t rows, BootstrapKind kind, std::size_t size, std::size_t replicate,
                     const std::vector<std::uint32_t>& clusters = {}) {
  const RunSettings settings{.bootstrap = kind, .sample_size = size, .held_out = true};
  const Resample resample = make_row_resampler(numbered_rows(rows), clusters, settings)
                                ->draw(replicate, std::vector<Node>{0});
  const auto training = resample.training[0].values();
  const auto held_out = resample.held_out[0].values();
  return {{training.begin(), training.end()}, {held_out.begin(), held_out.end()}};
}

TEST(Resampler, SplitsTheRowsIntoAscendingDrawnOnesAndHeldOutOnes) {
  for (const std::size_t size : {1, 30, 100, 1500}) {
    const DrawnRows drawn = drawn_rows(100, BootstrapKind::nonparametric, size, 3);
    EXPECT_EQ(drawn.training.size(), size);
    EXPECT_TRUE(std::ranges::is_sorted(drawn.training));
    std::set<double> all(drawn.training.begin(), drawn.training.end());
    for (const double row : drawn.held_out) EXPECT_TRUE(all.insert(row).second);
    EXPECT_EQ(all.size(), 100);
  }
}

TEST(Resampler, TheHalvesOfASplitShareNoRow) {
  for (const auto& [rows, size, together] :
       {std::array{100, 50, 100}, {101, 50, 101}, {100, 20, 40}}) {
    const std::vector<double> first = drawn_rows(rows, BootstrapKind::halves, size, 6).training;
    const std::vector<double> second = drawn_rows(rows, BootstrapKind::halves, size, 7).training;
    std::set<double> all(first.begin(), first.end());
    all.insert(second.begin(), second.end());
    EXPECT_EQ(first.size(), size);
    EXPECT_EQ(first.size() + second.size(), together);
    EXPECT_EQ(all.size(), together);
    EXPECT_NE(first, drawn_rows(rows, BootstrapKind::halves, size, 8).training);
  }
}

TEST(Resampler, AShuffledCopyMovesEachColumnAloneAndEachSubjectWhole) {
  std::vector<std::uint32_t> subjects(60);
  for (std::size_t row = 0; row < subjects.size(); ++row) subjects[row] = row % 20;
  const Column column = numbered_rows(60)[0];
  const std::vector<double> numbers(column.values().begin(), column.values().end());
  RandomStream random(1, 0, Purpose::shuffle);
  const Table copy =
      shuffle_columns(Table({column, Column::continuous("twin", numbers)}), subjects, random);

  EXPECT_FALSE(std::ranges::equal(copy[0].values(), copy[1].values()));
  for (const Column& shuffled : copy.columns()) {
    EXPECT_TRUE(std::ranges::is_permutation(shuffled.values(), numbers));
    for (std::size_t row = 20; row < 60; ++row)
      EXPECT_EQ(shuffled.values()[row],
                std::fmod(shuffled.values()[row - 20] + 20, shuffled.size()));
  }
}

TEST(Shuffling, LeavesNoTwoColumnsOfALongSortedTableRelated) {
  Numbers numbers(200'000);
  std::iota(numbers.begin(), numbers.end(), 0);
  standardise(numbers);
  const Table table({Column::continuous("a", numbers), Column::continuous("b", numbers),
                     Column::continuous("c", numbers)});
  RandomStream random(1, 0, Purpose::shuffle);
  const Table copy = shuffle_columns_quickly(table, {}, random);
  for (Node node = 0; node < 3; ++node) {
    const std::span<const double> own = copy[node].values();
    EXPECT_NEAR(dot(own, own), 200'000, 1e-3);
    // Four standard deviations of a sum of products of unrelated numbers.
    EXPECT_LT(std::abs(dot(own, copy[(node + 1) % 3].values())), 4 * std::sqrt(200'000));
  }
}

TEST(Resampler, LeavesOutOneRowInEWithReplacement) {
  const DrawnRows drawn = drawn_rows(20'000, BootstrapKind::nonparametric, 20'000, 0);
  EXPECT_NEAR(drawn.held_out.size() / 20'000.0, std::exp(-1), 0.01);
}

TEST(Resampler, SubsamplesEveryRowEquallyOftenAndNeverTwice) {
  std::vector<double> shares(10);
  for (std::size_t replicate = 0; replicate < 4000; ++replicate) {
    const DrawnRows drawn = drawn_rows(10, BootstrapKind::subsample, 3, replicate);
    ASSERT_EQ(std::set(drawn.training.begin(), drawn.training.end()).size(), 3);
    for (const double row : drawn.training) shares[static_cast<std::size_t>(row)] += 1 / 4000.0;
  }
  EXPECT_THAT(shares, ::testing::Each(::testing::DoubleNear(0.3, 0.025)));
}

TEST(Resampler, KeepsSubjectsWhole) {
  const std::vector<std::uint32_t> clusters{0, 1, 2, 0, 1, 0};
  for (std::size_t replicate = 0; replicate < 50; ++replicate) {
    const DrawnRows drawn = drawn_rows(6, BootstrapKind::nonparametric, 3, replicate, clusters);
    const auto copies = [&](double row) { return std::ranges::count(drawn.training, row); };
    EXPECT_EQ(copies(0) + copies(1) + copies(2), 3);
    for (const Row row : {3, 4, 5}) EXPECT_EQ(copies(row), copies(clusters[row]));
  }
}

TEST(Resampler, TakesAModelsVariablesByNameAndHoldsOutFreshRows) {
  const Network model =
      Network::fit(testing::noisy_chain(3, 500), Dag(3, testing::arcs_of("A>B B>C")));
  const RunSettings settings{.variables = {model.variables()[1], model.variables()[2]},
                             .sample_size = 1000,
                             .held_out = true};
  const Resample resample = make_model_resampler(model, settings)->draw(0, std::vector<Node>{1, 0});
  EXPECT_EQ(resample.training.variables(),
            (std::vector{model.variables()[2], model.variables()[1]}));
  EXPECT_EQ(resample.training.row_count(), 1000);
  EXPECT_EQ(resample.held_out.row_count(), 1000);
  EXPECT_FALSE(std::ranges::equal(resample.training[0].codes(), resample.held_out[0].codes()));
}

}  // namespace
}  // namespace dagboot
