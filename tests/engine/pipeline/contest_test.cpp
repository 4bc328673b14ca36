#include "summary/contest.hpp"

#include <gtest/gtest.h>

namespace dagboot::testing {
namespace {

// The second of two learners on five variables fits better by `lead`, give or take `margin`.
std::optional<Leaders> leaders_with(double lead, double margin, bool paired = true) {
  BootstrapResult result;
  result.settings.variables.resize(5);
  result.learners = {{.held_out = Estimate{-20 - lead}}, {.held_out = Estimate{-20}}};
  result.comparisons = {{.first = 0,
                         .second = 1,
                         .paired = paired,
                         .held_out = Estimate{-lead, -lead - margin, -lead + margin}}};
  return leaders_on_held_out_fit(result);
}

TEST(Contest, CallsFitsEqualOnlyIfTheIntervalIsNarrow) {
  EXPECT_EQ(leaders_with(0.5, 0.1).value().learners, std::vector<std::size_t>{1});
  EXPECT_EQ(leaders_with(0.01, 0.02).value().learners, (std::vector<std::size_t>{1, 0}));
  EXPECT_TRUE(leaders_with(0.01, 0.02).value().are_close);
  EXPECT_FALSE(leaders_with(1149, 2000).value().are_close);
  EXPECT_FALSE(leaders_with(0.5, 0.1, false));
}

}  // namespace
}  // namespace dagboot::testing
