#include <algorithm>
#include <numeric>
#include <set>

#include <gtest/gtest.h>

#include "columns/moments.hpp"
#include "resampling/blocks.hpp"
#include "resampling/resampler.hpp"
#include "resampling/shuffling.hpp"

namespace dagboot::testing {
namespace {

// Each of two series counts the rows, and has its lag.
Table counting_series(std::size_t rows) {
  std::vector<double> now(rows);
  std::vector<double> before(rows);
  std::iota(now.begin(), now.end(), 0);
  std::iota(before.begin(), before.end(), -1);
  return Table({Column::continuous("a", now), Column::continuous("a", before).as_lagged(1),
                Column::continuous("b", now), Column::continuous("b", before).as_lagged(1)});
}

std::size_t breaks_in(std::span<const double> values) {
  std::size_t breaks = 0;
  for (std::size_t row = 1; row < values.size(); ++row)
    breaks += values[row] == values[row - 1] + 1 ? 0 : 1;
  return breaks;
}

TEST(Series, HalvesShareOutWholeBlocksThatStartAnywhere) {
  const RunSettings settings{
      .bootstrap = BootstrapKind::halves, .sample_size = 120, .block_length = 20};
  const auto resampler = make_row_resampler(counting_series(240), {}, settings);
  std::set<double> starts;
  for (std::size_t split = 0; split < 20; ++split) {
    std::set<double> rows;
    for (const std::size_t half : {0, 1}) {
      const Table drawn = resampler->draw(2 * split + half, std::vector<Node>{0}).training;
      EXPECT_EQ(drawn.row_count(), 120);
      EXPECT_LE(breaks_in(drawn[0].values()), 6);
      rows.insert(drawn[0].values().begin(), drawn[0].values().end());
      starts.insert(drawn[0].values()[0]);
    }
    EXPECT_EQ(rows.size(), 240);
  }
  EXPECT_GT(starts.size(), 10);
}

TEST(Series, BlocksAreLongerTheLongerTheMemory) {
  RandomStream random(1, 0, Purpose::sample);
  const auto length_for = [&](double memory) {
    std::vector<double> values(5001);
    for (std::size_t row = 1; row < values.size(); ++row)
      values[row] = memory * values[row - 1] + random.normal();
    return choose_block_length(
        Table({Column::continuous("a", {values.begin() + 1, values.end()}),
               Column::continuous("a", {values.begin(), values.end() - 1}).as_lagged(1)}));
  };
  EXPECT_EQ(length_for(0), 4);
  EXPECT_NEAR(length_for(0.8), 46, 4);
  EXPECT_EQ(length_for(1), 417);
}

TEST(Series, AChanceCopyKeepsEachHistoryAndPartsTheSeries) {
  for (std::size_t copy = 0; copy < 20; ++copy) {
    RandomStream random(1, copy, Purpose::shuffle);
    const Table shifted = shift_series(counting_series(100), {}, random);
    EXPECT_LE(breaks_in(shifted[0].values()), 1);
    EXPECT_TRUE(std::ranges::equal(shifted[2].values(), shifted[3].values(),
                                   [](double now, double before) { return now == before + 1; }));
    EXPECT_NEAR(std::abs(shifted[0].values()[0] - shifted[2].values()[0]), 50, 25);
  }
}

TEST(Series, MomentsAreSecondsSince1970) {
  const auto moment = [](const char* text) { return parse_moment(text, DateOrder::day_first); };
  for (const char* text :
       {"2024-04-01", "1/4/24", "Mon, 1st April 2024", "Apr 2024", "2024Q2", "Q2 2024", "2024-W14",
        "2024M04", "1 Apr 2024 12:00 AM", "2024-04-01T05:30:00.0+05:30", "2024-03-31 23:00-0100"}) {
    EXPECT_EQ(moment(text), 1'711'929'600) << text;
  }
  EXPECT_EQ(moment("wave 3"), 3);
  for (const char* text : {"", "soon", "30/2/2024", "2024-13", "3-4", "2024Q5"})
    EXPECT_EQ(moment(text), std::nullopt) << text;
}

}  // namespace
}  // namespace dagboot::testing
