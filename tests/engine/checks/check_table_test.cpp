#include "checking/check_table.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "checking/checks.hpp"
#include "options/entry.hpp"

namespace dagboot {
namespace {

TEST(CheckTable, OverridesOnlyLaterKinds) {
  const std::vector<CheckKind>& table = check_table();
  for (auto kind = table.begin(); kind != table.end(); ++kind) {
    for (const std::string_view name : kind->overrides)
      EXPECT_EQ(std::ranges::count(kind + 1, table.end(), name, &CheckKind::name), 1) << name;
  }
}

TEST(CheckTable, AdvisesOptionsThatExist) {
  for (const CheckKind& kind : check_table()) {
    for (const std::string_view option : kind.mended_by)
      EXPECT_GE(std::ranges::count(option_table(), option, &OptionEntry::name), 1) << option;
  }
}

TEST(CheckTable, SaysWhichEdgesAreInDoubt) {
  const std::vector<Check> checks{{"gap_code", {"a"}},
                                  {"serial", {"b", "c"}},
                                  {"not_gaussian", {"d"}},
                                  {"near_duplicate", {"e", "f"}},
                                  {"of_a_later_release", {"e", "f"}}};
  using Kinds = std::vector<std::string>;
  const EdgeDoubts by_lines(checks, {LearnerTraits::Sees::lines});
  EXPECT_EQ(by_lines.between("a", "b"), Kinds{"gap_code"});
  EXPECT_EQ(by_lines.between("c", "b"), Kinds{"serial"});
  EXPECT_EQ(by_lines.between("c", "d"), Kinds{"not_gaussian"});
  EXPECT_EQ(by_lines.between("e", "f"), Kinds{});
  EXPECT_EQ(EdgeDoubts(checks, {LearnerTraits::Sees::ranks}).between("c", "d"), Kinds{});
}

TEST(CheckTable, GroupsNarrowTheDoubt) {
  const std::vector<Check> checks{
      {.kind = "selected", .columns = {"a", "b", "c"}, .groups = {2, 1}},
      {.kind = "waves", .columns = {"x1", "y1", "x2"}, .groups = {2, 1}}};
  using Kinds = std::vector<std::string>;
  const EdgeDoubts doubts(checks, {});
  EXPECT_EQ(doubts.between("a", "b"), Kinds{});
  EXPECT_EQ(doubts.between("b", "c"), Kinds{"selected"});
  EXPECT_EQ(doubts.between("x2", "y1", true), Kinds{"waves"});
  EXPECT_EQ(doubts.between("y1", "x2", true), Kinds{});
  EXPECT_EQ(doubts.between("x2", "y1", false), Kinds{});
  EXPECT_EQ(EdgeDoubts(checks, {}, Kinds{"selected"}).between("b", "c"), Kinds{});
}

}  // namespace
}  // namespace dagboot
