#include "dagboot/engine/constraints.hpp"

#include <gmock/gmock.h>

#include "dagboot/stats/error.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {
namespace {

void expect_refusal(const Knowledge& knowledge, const std::string& part) {
  EXPECT_THAT([&] { return Constraints(lettered_variables(3), knowledge); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(part)));
}

TEST(Constraints, RefusesWhatCannotHold) {
  expect_refusal({.required = {{"A", "B"}, {"B", "C"}, {"C", "A"}}}, "A -> B -> C -> A");
  expect_refusal({.required = {{"A", "A"}}}, "A -> A");
  expect_refusal({.required = {{"A", "B"}}, .forbidden = {{"A", "B"}}}, "also forbidden");
  expect_refusal({.required = {{"A", "B"}}, .tiers = {{"B"}, {"A"}}}, "earlier tier");
  expect_refusal({.tiers = {{"A"}, {"A"}}}, "tiers 1 and 2");
  expect_refusal({.forbidden = {{"A", "c"}}}, "did you mean 'C'");
}

TEST(Constraints, OnlyFreePairsVary) {
  const Constraints constraints(
      lettered_variables(3),
      {.required = {{"A", "B"}}, .forbidden = {{"A", "C"}}, .tiers = {{"A", "B"}, {"C"}}});
  EXPECT_FALSE(constraints.can_vary(0, 1));
  EXPECT_FALSE(constraints.can_vary(0, 2));
  EXPECT_TRUE(constraints.can_vary(2, 1));
  EXPECT_FALSE(constraints.allows(2, 1));
}

TEST(Constraints, NoContinuousParentOfACategoricalVariable) {
  const Constraints constraints({{"size"}, {"colour", {"red", "blue"}}}, {});
  EXPECT_FALSE(constraints.allows(0, 1));
  EXPECT_TRUE(constraints.allows(1, 0));
}

TEST(Constraints, FollowTheirVariablesIntoAnotherOrder) {
  const std::vector<Node> order{2, 0, 1};
  const Constraints constraints =
      Constraints(lettered_variables(3), {.required = {{"A", "B"}}}).reordered(order);
  EXPECT_EQ(constraints.required_arcs(), arcs_of("B>C"));
  EXPECT_TRUE(constraints.is_required(1, 2));
  EXPECT_FALSE(constraints.allows(2, 1));
}

}  // namespace
}  // namespace dagboot::testing
