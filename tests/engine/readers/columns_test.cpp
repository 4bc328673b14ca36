#include <functional>

#include <fmt/format.h>

#include "columns/timestamps.hpp"
#include "support/reading.hpp"

namespace dagboot::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::StartsWith;
using CellOfRow = std::function<std::string(int)>;

std::string file_with_column(const std::string& name, const CellOfRow& cell) {
  return generated_csv("group," + name, 120,
                       [&](int i) { return fmt::format("g{},{}", i % 7, cell(i)); });
}

/// "categorical", "continuous", or why the column is left out.
std::string fate_of(const std::string& name, const CellOfRow& cell,
                    const ReadOptions& options = {}) {
  const Dataset dataset = dataset_of(file_with_column(name, cell), options);
  if (!dataset.left_out.empty()) return dataset.left_out[0].reason;
  return dataset.table[1].is_categorical() ? "categorical" : "continuous";
}

std::vector<std::string> levels_of(const std::vector<std::string>& cells,
                                   const ReadOptions& options = {}) {
  const auto cell = [&](int i) { return cells[i % cells.size()]; };
  return dataset_of(file_with_column("x", cell), options).table[1].variable().levels;
}

TEST(ColumnType, NumbersAreContinuousUnlessTheyAreCodes) {
  EXPECT_THAT(levels_of({"1.5", "0.25"}), ElementsAre("0.25", "1.5"));
  EXPECT_THAT(levels_of({"10", "9", "9.0", "-0", "0"}), ElementsAre("0", "9", "10"));
  EXPECT_THAT(levels_of({"1", "2", "2.5"}), ElementsAre());
  EXPECT_EQ(fate_of("x", [](int i) { return std::to_string(i % 10); }), "categorical");
  EXPECT_EQ(fate_of("x", [](int i) { return std::to_string(i % 11); }), "continuous");
  EXPECT_THAT(levels_of({"1", "2"}, {.continuous = {"x"}}), ElementsAre());
  EXPECT_THAT(levels_of({"1.10", "1.1", "02", "2", "2.0"}, {.categorical = {"x"}}),
              ElementsAre("1.1", "1.10", "02", "2"));
}

TEST(ColumnType, LevelsFoldCaseAndSpaces) {
  EXPECT_THAT(levels_of({"Yes", " yes", "yes\u00A0", "NO", "Été", "éTÉ", "Été"}),
              ElementsAre("NO", "yes", "Été"));
  EXPECT_THAT(levels_of({"aa", "AA", "Aa ", "Aa"}), ElementsAre("AA", "Aa", "aa"));
  EXPECT_THAT(levels_of({"a", "A", "b"}, {.keep_case = true}), ElementsAre("A", "a", "b"));
  EXPECT_THAT(levels_of({"more", "10", "2"}), ElementsAre("2", "10", "more"));
}

TEST(ColumnType, GapsAreTheListedWords) {
  const std::vector<std::string> cells = {"None", "0", "Na", "", "NA", "N/A", "NaN", "?", "."};
  EXPECT_THAT(levels_of(cells, {.missing = MissingPolicy::impute}), ElementsAre("0", "Na", "None"));
  const ReadOptions own{.na = {{"-999", "None"}}, .missing = MissingPolicy::impute};
  EXPECT_THAT(levels_of({"NA", "EU", "None", "-999.0", ""}, own), ElementsAre("EU", "NA"));
}

TEST(ColumnType, AStrayCellIsAGapWhereverItIs) {
  for (const int row : {0, 5, 119}) {
    for (const std::string stray : {"oops", "Inf", "1e999", "12a"}) {
      const std::string file =
          file_with_column("x", [&](int i) { return i == row ? stray : fmt::format("{}.5", i); });
      const auto names_it = Mentions(fmt::format("line {}", row + 2), "'x'", stray, "`na`");
      EXPECT_THAT(notices_of(dataset_of(file)), names_it);
      EXPECT_EQ(cleaned(file), cleaned(file, {.na = {{stray}}}));
      EXPECT_EQ(cleaned(file), cleaned(file, {.columns = {"group,x"}}));
      EXPECT_THAT(refusal_of(file, {.continuous = {"x"}}), names_it);
      EXPECT_EQ(dataset_of(file, {.na = {{stray}}}).table.row_count(), 119);
      EXPECT_EQ(dataset_of(file, {.categorical = {"x"}}).table[1].level_count(), 120);
    }
  }
  EXPECT_THAT(refusal_of("a,b\nu,1\nv,2\n", {.continuous = {"a"}}), Mentions("line 2", "'u'"));
}

TEST(ColumnType, ManyStrayCellsCostTheirColumn) {
  const auto cell = [](int i) { return i % 10 == 0 ? "trace" : fmt::format("{}.5", i); };
  EXPECT_THAT(fate_of("x", cell), StartsWith("unreadable"));
}

TEST(ColumnType, AnIdentifierMayRepeatAndACodeIsNoMeasurement) {
  const auto once_again = [](int i) { return std::to_string(1000 + i - (i == 50 ? 1 : 0)); };
  for (const char* name : {"subject", "Case no.", "n"})
    EXPECT_THAT(fate_of(name, once_again), StartsWith("identifier")) << name;
  const auto among = [](int count) {
    return [count](int i) { return std::to_string(100 + i * 7919 % count * 13); };
  };
  for (const char* name : {"wardid", "hhid", "hospid", "patient", "zip", "Postcode", "major_code"})
    EXPECT_THAT(fate_of(name, among(50)), StartsWith("identifier")) << name;
  for (const char* name : {"lipid", "fluid", "paid", "covid", "school", "lines of code"})
    EXPECT_EQ(fate_of(name, among(50)), "continuous") << name;
  for (const int count : {4, 20}) {
    const Dataset coded = dataset_of(file_with_column("region_code", among(count)));
    EXPECT_EQ(coded.table[1].level_count(), count);
    EXPECT_TRUE(coded.table[1].variable().order.empty());
    EXPECT_THAT(notices_of(coded), Mentions("named like codes", "'region_code'"));
  }
}

TEST(ColumnType, ANameBesideItsNumberIsLeftOutToo) {
  const std::string file = generated_csv("farm_id,place,soil,yield", 160, [](int i) {
    return fmt::format("{},Place {},s{},{}.5", 700 + i / 4, i / 4 * 7 % 40, i / 4 % 12,
                       i * 31 % 97);
  });
  for (const ReadOptions& options : {ReadOptions{}, ReadOptions{.cluster = "farm_id"}})
    EXPECT_THAT(cleaned(file, options), StartsWith("soil,yield\n"));
  EXPECT_THAT(cleaned(file, {.categorical = {"place"}}), StartsWith("place,soil,yield\n"));
}

TEST(ColumnType, PairsAreTwoMeasurements) {
  const auto high = [](int i) { return 100 + i * 7 % 60; };
  const auto low = [](int i) { return 60 + i * 11 % 35; };
  const std::string pairs = generated_csv("bp,age", 100, [&](int i) {
    if (i == 3 || i == 4) return std::string(i == 3 ? "N/A,40" : "120,40");
    return fmt::format("{}/{},{}", high(i), low(i), 20 + i % 50);
  });
  const std::string apart = generated_csv("bp_1,bp_2,age", 100, [&](int i) {
    if (i == 3 || i == 4) return std::string(",,40");
    return fmt::format("{},{},{}", high(i), low(i), 20 + i % 50);
  });
  EXPECT_EQ(cleaned(pairs), cleaned(apart));
  EXPECT_THAT(notices_of(dataset_of(pairs)), Mentions("two measurements", "'bp_1' and 'bp_2'"));
  EXPECT_EQ(cleaned(pairs, {.drop = {"bp_2"}}), cleaned(apart, {.drop = {"bp_2"}}));
  EXPECT_THAT(cleaned(pairs, {.drop = {"bp"}}), StartsWith("age\n"));
  EXPECT_THAT(cleaned(pairs, {.drop = {"2"}}), StartsWith("bp_1,bp_2\n"));
  EXPECT_THAT(cleaned(pairs, {.columns = {"bp"}}), StartsWith("bp_1,bp_2\n"));
  EXPECT_THAT(cleaned(pairs, {.columns = {"bp_2"}}), StartsWith("bp_2\n"));
  EXPECT_THAT(cleaned(pairs, {.categorical = {"bp"}}), StartsWith("bp,age\n"));
}

TEST(ColumnType, DatesSeasonsAndFractionsAreNoPairs) {
  for (const CellOfRow& cell : std::vector<CellOfRow>{
           [](int i) { return fmt::format("{}/{}", 1 + i % 12, 1 + i % 28); },
           [](int i) { return fmt::format("{}/{}", 2010 + i % 12, 11 + i % 12); },
           [](int i) { return fmt::format("{}/{}", 1 + i % 15, 8 << (i % 4)); },
           [](int i) { return fmt::format("{}/20", i % 21); }}) {
    EXPECT_THAT(cleaned(file_with_column("x", cell)), ::testing::Not(Mentions("x_1"))) << cell(5);
  }
}

TEST(ColumnType, ARowOfDashesUnderTheNamesIsNoData) {
  const auto row = [](int i) { return fmt::format("{},g{},{}.5", 20 + i % 41, i % 3, i * 7 % 31); };
  const std::string plain = cleaned(generated_csv("age,town,pay", 60, row));
  for (const std::string units : {"-,,-", "---,---,---", "–,–,–", "years,-,-", "[-],,"}) {
    const Dataset dataset = dataset_of(generated_csv("age,town,pay\n" + units, 60, row));
    EXPECT_EQ(csv_of(dataset.table), plain) << units;
    EXPECT_EQ(dataset.dropped_rows, 0) << units;
  }
  const auto signs = [](int i) { return fmt::format("{},{}", "-+"[i % 2], "-+"[i / 2 % 2]); };
  EXPECT_EQ(dataset_of(generated_csv("test,retest", 60, signs)).table.row_count(), 60);
}

TEST(ColumnType, ASecondRowOfNamesIsNoStrayText) {
  const auto row = [](int i) { return fmt::format("{}.5,{}.5", i % 41, i * 7 % 31); };
  EXPECT_THAT(cleaned(generated_csv("at,at\nx,y", 60, row)), StartsWith("at - x,at - y\n0.5,"));
}

TEST(ColumnType, WhatIsNoVariableIsLeftOutWithItsReason) {
  const auto scattered = [](int i) { return std::to_string(i * 7919 % 10007); };
  EXPECT_THAT(fate_of("n", [](int i) { return std::to_string(i + 1); }), StartsWith("identifier"));
  EXPECT_THAT(fate_of("PatientID", scattered), StartsWith("identifier"));
  EXPECT_THAT(fate_of("x", [](int i) { return fmt::format("P-{}", i); }), StartsWith("identifier"));
  EXPECT_THAT(fate_of("x", [](int i) { return fmt::format("{:x}", i * 41); }),
              StartsWith("identifier"));
  EXPECT_THAT(fate_of("subject", [](int i) { return fmt::format("s{}", i / 3); }),
              StartsWith("identifier"));
  EXPECT_THAT(fate_of("x", [](int i) { return fmt::format("seen again on day {}", i); }),
              StartsWith("free text"));
  EXPECT_THAT(fate_of("x", [](int i) { return fmt::format("2024-03-0{}", 1 + i % 5); }),
              StartsWith("timestamp"));
  EXPECT_THAT(fate_of("created_at", [](int i) { return std::to_string(1700000000 + 60 * i); }),
              StartsWith("timestamp"));
  EXPECT_THAT(fate_of("visit date", [](int i) { return std::to_string(45000 + 3 * i); }),
              StartsWith("timestamp"));
  EXPECT_THAT(fate_of("x", [](int) { return "same"; }), StartsWith("constant"));
  EXPECT_THAT(fate_of("x", [](int) { return "1.5"; }), StartsWith("constant"));
  EXPECT_THAT(fate_of("x", [](int) { return "NA"; }), StartsWith("empty"));
  EXPECT_EQ(fate_of("PatientID", scattered, {.continuous = {"PatientID"}}), "continuous");
}

TEST(ColumnType, MeasurementsStayThoughWholeAndAllDifferent) {
  for (const char* name : {"income", "lipid", "reaction_time", "body mass index"}) {
    EXPECT_EQ(fate_of(name, [](int i) { return std::to_string(i * 7919 % 10007); }), "continuous");
    EXPECT_EQ(fate_of(name, [](int i) { return std::to_string(i * i); }), "continuous");
  }
  EXPECT_EQ(fate_of("titre", [](int i) { return fmt::format("1:{}", 10 << i % 3); }),
            "categorical");
}

TEST(ColumnType, DatesAreKnownInTheirUsualSpellings) {
  for (const char* date : {"2024-03-01T10:00:00Z", "1/3/24", "01.03.2024 9:30", "Fri, 1 Mar 2024",
                           "March 1st, 2024", "01MAR2024", "2024-03", "Fri Mar  1 10:00:00 2024"}) {
    EXPECT_TRUE(is_date(date)) << date;
  }
  for (const char* other :
       {"1.2.3", "5-12", "May", "Jul2_Jul15", "2000-2999", "0-3_days", "2010-2015"}) {
    EXPECT_FALSE(is_date(other)) << other;
  }
}

TEST(ColumnChoice, ListsTakeNamesWithCommasAndPositions) {
  const std::string file = "age,\"age, years\",b,c\n1,3,5,7\n2,4,6,8\n";
  EXPECT_EQ(cleaned(file, {.columns = {"c,age, years"}}), "\"age, years\",c\n3,7\n4,8\n");
  EXPECT_EQ(cleaned(file, {.drop = {"age, b", "2"}}), "c\n7\n8\n");
  EXPECT_THAT(refusal_of(file, {.drop = {"b,aeg"}}), Mentions("`drop`", "'aeg'", "mean 'age'"));
  EXPECT_THAT(refusal_of(file, {.categorical = {"b"}, .continuous = {"b"}}),
              Mentions("'b'", "both"));
  EXPECT_THAT(refusal_of(file, {.drop = {"1,2,3,4"}}), Mentions("no variable", "`drop`"));
}

TEST(ColumnChoice, RepeatedNamesAreNumbered) {
  const std::string file = "a,b,a\n1,3,5\n2,4,6\n";
  EXPECT_EQ(cleaned(file), "a,b,a (2)\n1,3,5\n2,4,6\n");
  EXPECT_THAT(notices_of(dataset_of(file)), Mentions("names that repeat", "'a (2)'"));
  EXPECT_EQ(cleaned(file, {.drop = {"1"}}), "b,a\n3,5\n4,6\n");
  EXPECT_EQ(cleaned(file, {.drop = {"a (2)"}}), "a,b\n1,3\n2,4\n");
  EXPECT_EQ(cleaned(file, {.drop = {"3"}}), "a,b\n1,3\n2,4\n");
}

}  // namespace
}  // namespace dagboot::testing
