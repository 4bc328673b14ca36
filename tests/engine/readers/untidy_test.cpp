#include <functional>
#include <random>

#include <fmt/format.h>

#include "support/reading.hpp"
#include "support/shared_files.hpp"

namespace dagboot::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::StartsWith;
using TextOfRow = std::function<std::string(int)>;

Dataset with_untidy_column(const TextOfRow& cell, const std::string& name = "x", int rows = 60) {
  const auto row = [&](int i) { return fmt::format("g{}\t{}", i % 7, cell(i)); };
  return dataset_of(generated_csv("group\t" + name, rows, row), {.missing = MissingPolicy::impute});
}

std::vector<std::string> levels_among(const std::vector<std::string>& cells) {
  return with_untidy_column([&](int i) { return cells[i % cells.size()]; })
      .table[1]
      .variable()
      .levels;
}

TEST(GapMarks, AreGapsUnlessPlainlyLevels) {
  for (const std::string mark : {"-", "*", "--", "–", "NULL", "#DIV/0!"}) {
    EXPECT_THAT(levels_among({"cat", mark, "dog"}), ElementsAre("cat", "dog")) << mark;
    EXPECT_THAT(levels_among({"0", mark, "1"}), ElementsAre("0", "1")) << mark;
    const Dataset numbers =
        with_untidy_column([&](int i) { return i % 20 == 0 ? mark : fmt::format("{}.5", i); });
    EXPECT_THAT(numbers.gaps, ElementsAre(0, 3)) << mark;
    EXPECT_THAT(notices_of(numbers), Mentions("'" + mark + "' as a gap", "`na`"));
  }
  EXPECT_THAT(levels_among({"+", "-"}), ElementsAre("+", "-"));
  EXPECT_THAT(levels_among({"++", "+", "-", "--"}), ElementsAre("+", "++", "-", "--"));
  EXPECT_THAT(levels_among({"*", "**", "***"}), ElementsAre("*", "**", "***"));
  EXPECT_THAT(levels_among({"x", "-"}), ElementsAre("-", "x"));
  EXPECT_THAT(levels_among({"cat", "dog", "unknown"}), ElementsAre("cat", "dog", "unknown"));
}

TEST(Amounts, GiveTheTableOfTheirPlainTwin) {
  const auto tenths = [](int i) { return 11 + i * 37 % 90; };
  const auto decimal = [&](int i) { return fmt::format("{}.{}", tenths(i) / 10, tenths(i) % 10); };
  const auto scaled = [&](int factor) {
    return [=](int i) { return std::to_string(tenths(i) * factor); };
  };
  const std::vector<std::pair<TextOfRow, TextOfRow>> twins = {
      {[&](int i) { return i % 5 == 0 ? "$" + scaled(100)(i) + "K" : "$" + decimal(i) + "M"; },
       scaled(100'000)},
      {[&](int i) { return i % 2 == 0 ? decimal(i) + "k" : scaled(100)(i); }, scaled(100)},
      {[&](int i) { return decimal(i) + " kg"; }, decimal},
      {[&](int i) { return decimal(i) + "mg/dL"; }, decimal},
      {[&](int i) { return i % 3 == 1 ? scaled(100)(i) + " g" : decimal(i) + " kg"; }, decimal},
      {[&](int i) { return "(USD " + decimal(i) + ")"; }, [&](int i) { return "-" + decimal(i); }},
      {[&](int i) { return i % 9 == 0 ? "<0.01" : decimal(i); },
       [&](int i) { return i % 9 == 0 ? "0.01" : decimal(i); }},
      {[&](int i) { return fmt::format("0{}:{:02}:00", tenths(i) / 60, tenths(i) % 60); },
       scaled(60)},
      {[&](int i) { return fmt::format("{}h {}m", tenths(i) / 60, tenths(i) % 60); }, scaled(60)},
      {[&](int i) { return fmt::format("{}'{}", tenths(i) / 12, tenths(i) % 12); }, scaled(1)}};
  for (const int rows : {20, 200}) {
    for (const auto& [typed, plain] : twins) {
      const Dataset dataset = with_untidy_column(typed, "x", rows);
      EXPECT_EQ(csv_of(dataset.table), csv_of(with_untidy_column(plain, "x", rows).table))
          << typed(1);
      EXPECT_THAT(notices_of(dataset), Mentions("'x'")) << typed(1);
    }
  }
}

TEST(Amounts, LabelsAndClockTimesAreNone) {
  EXPECT_THAT(levels_among({"5 mg", "10 mg", "20 mg"}), ElementsAre("10 mg", "20 mg", "5 mg"));
  const auto seat = [](int i) { return fmt::format("{}{}", i % 40 / 2, i % 2 == 0 ? 'A' : 'C'); };
  EXPECT_EQ(with_untidy_column(seat, "x", 200).table[1].level_count(), 40);
  const auto clock = [](int i) { return fmt::format("{}:{:02}", i % 24, i); };
  EXPECT_THAT(with_untidy_column(clock, "start time").left_out.at(0).reason,
              StartsWith("timestamp"));
  const auto apples = [](int i) { return fmt::format("{} {}", i, i % 4 == 0 ? "kg" : "cm"); };
  EXPECT_EQ(with_untidy_column(apples).left_out.size(), 1);
}

TEST(Levels, ThatLookAlikeAreOne) {
  EXPECT_THAT(levels_among({"tea", "tea.", "ｔｅａ", "７", "7"}), ElementsAre("7", "tea"));
  const auto wide = [](int i) { return i == 0 ? "１２.５" : fmt::format("{}.5", i); };
  EXPECT_EQ(with_untidy_column(wide).table[1].values()[0], 12.5);
  EXPECT_THAT(
      levels_among({"New\u00A0Ash", "New\u00A0Ash", "New Ash", "New  Ash", "Zu\u0308rau", "Zürau"}),
      ElementsAre("New Ash", "Zürau"));
}

TEST(Encodings, StrayBytesInUtf8AreReadWithTheirLine) {
  for (const std::string file :
       {"a,b\nZürau,1\nM\xEDry,2\nZürau,2\n", "a,b\nOlm,1\nM\xEDry,2\nZürau,2\n"}) {
    const Dataset dataset = dataset_of(file);
    EXPECT_THAT(csv_of(dataset.table), Mentions("Míry,2\nZürau"));
    EXPECT_THAT(notices_of(dataset), Mentions("line 3", "`encoding`"));
    EXPECT_THAT(refusal_of(file, {.encoding = "UTF-8"}), Mentions("line 3"));
  }
}

TEST(Encodings, ALastLetterThatAnAccentCouldFollowIsKept) {
  EXPECT_EQ(cleaned("a,b\n1,\xE0\xE1\n2,\xE0\xE2", {.encoding = "windows-1255"}),
            "a,b\n1,אב\n2,אג\n");
  EXPECT_EQ(cleaned("a,b\n1,ba\n2,bo", {.encoding = "windows-1258"}), "a,b\n1,ba\n2,bo\n");
}

TEST(Headers, FurtherRowsAreNoData) {
  const auto row = [](int i) {
    return fmt::format("{}.5,{},{}", i * 7 % 31, i * i, i % 2 == 0 ? "u" : "v");
  };
  const std::string plain = generated_csv("mass,height,kind", 30, row);
  for (const std::string more : {"kg,cm,", "(kg),(cm),(code)\n{a},{b},{c}"}) {
    const std::string file = generated_csv("mass,height,kind\n" + more, 30, row);
    EXPECT_EQ(cleaned(file), plain) << more;
    EXPECT_THAT(notices_of(dataset_of(file)),
                Mentions("rows from line 1 as the header", "`header=true`"));
  }
  EXPECT_THAT(cleaned(generated_csv("size,,kind\nmass,height,", 30, row)),
              StartsWith("size - mass,size - height,kind\n0.5,"));
  EXPECT_THAT(cleaned(generated_csv("Q1,Q2,Q3\nMass?,Height?,Kind?", 30, row)),
              StartsWith("Q1 - Mass?,Q2 - Height?,Q3 - Kind?\n0.5,"));
  EXPECT_THAT(
      cleaned(generated_csv("mass,height,,,,,\n0.5,1.5,,a,b,c,d\n1.5,2.5,,e,1,2,3\n2,3,,f,2,3,4",
                            30, [](int i) { return fmt::format("{}.5,{}.5,,,,,", i, i * i); })),
      StartsWith("mass,height\n0.5,1.5\n"));
  EXPECT_EQ(dataset_of(generated_csv("mass,height,kind\n99.5,7,w", 30, row)).table.row_count(), 31);
}

TEST(Weights, TypeAsTheRowsDoThatTheyStandFor) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 40; ++trial) {
    std::string counted = "age,code,name,score,n\n";
    std::string expanded = "age,code,name,score\n";
    for (int i = 0; i < 12 + trial; ++i) {
      const unsigned count = i < 2 ? 1 : random() % (2 + trial % 3);
      const std::string row =
          count == 0 ? fmt::format("old,{}.5,z,oops", i)
                     : fmt::format("{},{},n{},{}", 20 + i, i % 3, i,
                                   random() % 4 == 0 ? "high" : fmt::format("{}.5", i % 4));
      counted += fmt::format("{},{}\n", row, count);
      for (unsigned copy = 0; copy < count; ++copy) expanded += row + '\n';
    }
    EXPECT_EQ(cleaned(counted, {.header = true, .weights = "n"}),
              cleaned(expanded, {.header = true}))
        << counted;
  }
}

class MisreadCases : public SharedFilesTest {
 protected:
  static Dataset read(const std::string& name, const ReadOptions& options = {}) {
    return read_dataset(shared_file("cases/" + name), options);
  }
  static std::string start_of(const std::string& name) {
    return csv_of(read(name).table).substr(0, 300);
  }
};

TEST_F(MisreadCases, AreReadRightly) {
  EXPECT_EQ(read("dash-gaps.csv").dropped_rows, 12);
  EXPECT_THAT(start_of("two-headers.csv"),
              StartsWith("Do you cycle?,Do you swim?,Do you hike?\nNo,No,Yes\n"));
  EXPECT_THAT(
      start_of("two-headers-checkboxes.csv"),
      Mentions("swim?,Which fruit do you buy? - Pear,", "- Date\nNo,Yes,yes,no,no,no,yes,no\n"));
  EXPECT_THAT(start_of("two-headers-ranks.csv"),
              Mentions("Rank the fruit - Lime\nNo,No,no,yes,yes,no,2,3,4,1\n"));
  EXPECT_THAT(read("booking-codes.csv").left_out.at(0).reason, StartsWith("identifier"));
  EXPECT_THAT(start_of("money-suffix.csv"), Mentions("tools,94,23400000\n", "food,30,8012000\n"));
  EXPECT_THAT(start_of("repeated-names.csv"), StartsWith("who,Snack - Other,Snack - Other (2),"));
  EXPECT_EQ(read("nbsp.csv").table[0].level_count(), 2);
  EXPECT_THAT(notices_of(read("stray-byte.csv")), Mentions("line 22"));
  EXPECT_EQ(read("counts.csv", {.weights = "n"}).table[0].name(), "age");
  for (const ReadOptions& options : {ReadOptions{}, ReadOptions{.decimal = ','}}) {
    EXPECT_THAT(csv_of(read("comma-cells.xlsx", options).table),
                StartsWith("mass,price\n20.125,3.5\n"));
  }
}

}  // namespace
}  // namespace dagboot::testing
