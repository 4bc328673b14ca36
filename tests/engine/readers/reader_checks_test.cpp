#include <cmath>
#include <functional>
#include <random>

#include <fmt/format.h>

#include "dagboot/engine/network.hpp"
#include "support/reading.hpp"
#include "support/shared_files.hpp"

namespace dagboot::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

std::vector<Check> checks_of_column(int rows, const std::function<double(int)>& value) {
  std::vector<double> values(rows);
  for (int i = 0; i < rows; ++i) values[i] = value(i);
  return prepare_dataset(Table({Column::continuous("x", values)})).checks;
}

TEST(GapCode, IsFoundBesideMeasurementsAndScales) {
  const auto advice = [](const std::vector<double>& codes, double least, double step, int values) {
    const std::vector<Check> checks = checks_of_column(200, [&](int i) {
      return i % 17 == 0 ? codes[i % codes.size()] : least + step * (i % values);
    });
    return checks.size() == 1 ? checks[0].kind + checks[0].message : "";
  };
  EXPECT_THAT(advice({-999}, -3, 0.1, 60), Mentions("gap_code", "12 cells", "`na` 'x=-999'"));
  EXPECT_THAT(advice({-999}, 0, 1000, 90), Mentions("'x=-999'"));
  EXPECT_THAT(advice({99}, 1, 1, 5), Mentions("'x=99'"));
  EXPECT_THAT(advice({8, 9}, 1, 1, 5), Mentions("'x=8,9'"));
  EXPECT_THAT(advice({-1}, 1, 1, 5), Mentions("'x=-1'"));
  EXPECT_THAT(advice({-99, 999}, 18, 1, 60), Mentions("'x=-99,999'"));
  EXPECT_THAT(advice({-32768}, 0, 0.5, 60), Mentions("'x=-32768'"));
  EXPECT_THAT(advice({0}, 1000, 0.5, 60), Mentions("'x=0'"));
  EXPECT_EQ(advice({0}, 5, 1, 60), "");
  EXPECT_EQ(advice({9}, 1, 2, 2), "");
  EXPECT_EQ(advice({-1}, 0, 1, 2), "");
  EXPECT_EQ(advice({99}, 18, 1, 70), "");
}

TEST(GapCode, IsRareInCleanColumns) {
  std::mt19937_64 random(1);
  std::normal_distribution<double> normal;
  const std::vector<std::function<double(int)>> kinds = {
      [&](int) { return std::exp(2 * normal(random)); },
      [&](int) { return std::round(std::exp(1.5 * normal(random))); },
      [&](int) { return std::round(std::exp(0.7 * normal(random))); },
      [&](int) { return std::round(3 + 2 * normal(random)); },
      [&](int) { return normal(random) < 0.7 ? 0 : std::round(100 + 5 * normal(random)); }};
  std::size_t fired = 0;
  for (int trial = 0; trial < 600; ++trial) {
    fired += checks_of_column(50 << trial % 4, kinds[trial % kinds.size()]).size();
  }
  EXPECT_LE(fired, 1);
}

TEST(GapWordList, MatchesNumbersHoweverWrittenAndSingleColumns) {
  const std::string file = generated_csv("a,b", 100, [](int i) {
    if (i == 5) return std::string("NA,1");
    return i % 10 == 0 ? std::string("-999.0,-999.0") : fmt::format("{}.5,{}", i, i % 3);
  });
  EXPECT_THAT(dataset_of(file, {.na = {{"-999", "NA"}}}).gaps, ElementsAre(11, 10));
  EXPECT_THAT(dataset_of(file, {.na = {{"b=-999,2"}}}).gaps, ElementsAre(1, 39));
  EXPECT_THAT(dataset_of(file, {.na = {{"a,b=-999"}}}).checks, IsEmpty());
  EXPECT_THAT(refusal_of(file, {.na = {{"bb=-999"}}}), Mentions("`na`", "mean 'b'"));
  EXPECT_THAT(dataset_of("a\nu\nv\nx=9\n", {.na = {{"x=9"}}}).gaps, ElementsAre(1));
}

/// Two categories as flags among other columns: one with a shared prefix, and one without.
std::string file_of_flags(bool with_gaps) {
  return generated_csv("red,site_b,coin,site_a,green,site_c,blue", 210, [&](int i) {
    const auto flag = [&](int set) { return with_gaps && i == 4 ? "" : set != 0 ? "1" : "0"; };
    const int colour = i / 3 % 3;
    return fmt::format("{:d},{},{},{:d},{:d},{:d},{:d}", colour == 0, flag(i % 3 == 1), i % 7 / 4,
                       i % 3 == 0, colour == 1, i % 3 == 2, colour == 2);
  });
}

TEST(OneHot, IsNamedOrMerged) {
  const Dataset kept = dataset_of(file_of_flags(false));
  EXPECT_EQ(kept.table.column_count(), 7);
  ASSERT_EQ(kept.checks.size(), 2);
  EXPECT_THAT(kept.checks[0].columns, ElementsAre("red", "green", "blue"));
  EXPECT_THAT(kept.checks[1].message, Mentions("'site_a'", "`one_hot=merge`"));

  const Dataset merged = dataset_of(
      file_of_flags(true), {.missing = MissingPolicy::impute, .one_hot = OneHotPolicy::merge});
  EXPECT_THAT(
      csv_of(merged.table),
      ::testing::StartsWith("red/green/blue,site,coin\nred,a,0\nred,b,0\nred,c,0\ngreen,a,0\n"));
  EXPECT_THAT(merged.gaps, ElementsAre(0, 1, 0));
  EXPECT_THAT(merged.checks.at(1).columns, ElementsAre("site_b", "site_a", "site_c"));
  EXPECT_THAT(merged.checks.at(1).message, Mentions("'site'", "`one_hot=keep`"));
}

TEST(OneHot, ACategoryWithoutAColumnIsTheRest) {
  const std::string file = generated_csv("pet_cat,pet_dog", 120, [](int i) {
    return fmt::format("{:d},{:d}", i % 3 == 0, i % 3 == 1);
  });
  EXPECT_THAT(dataset_of(file, {.one_hot = OneHotPolicy::merge}).table[0].variable().levels,
              ElementsAre("cat", "dog", "(other)"));
}

class ReaderChecks : public SharedFilesTest {};

TEST_F(ReaderChecks, FireOnTheCases) {
  const Dataset flags =
      read_dataset(shared_file("cases/onehot.csv"), {.one_hot = OneHotPolicy::merge});
  EXPECT_EQ(flags.table[0].name(), "site");
  const auto sentinel = shared_file("cases/sentinel.csv");
  EXPECT_EQ(read_dataset(sentinel).checks.at(0).kind, "gap_code");
  EXPECT_THAT(read_dataset(sentinel, {.na = {{"-999"}}}).checks, IsEmpty());
  for (const std::string name : {"zeros", "zero-inflated", "skewed", "likert", "noise"}) {
    EXPECT_THAT(read_dataset(shared_file("cases/" + name + ".csv")).checks, IsEmpty()) << name;
  }
}

TEST_F(ReaderChecks, StaySilentOnTheNetworksWithNumbersForLevels) {
  for (const std::string name : {"alarm", "hepar2", "win95pts", "andes"}) {
    const Network network = load_network(shared_file("networks/" + name + ".bif").string());
    for (const std::size_t rows : {100, 1000}) {
      for (const bool reversed : {false, true}) {
        const Table sample = network.sample(rows, 1);
        std::vector<Column> columns;
        for (const Column& column : sample.columns()) {
          std::vector<double> codes(column.codes().begin(), column.codes().end());
          for (double& code : codes) code = reversed ? column.level_count() - 1 - code : code;
          columns.push_back(Column::continuous(column.name(), codes));
        }
        for (const Check& check : prepare_dataset(Table(columns)).checks) {
          ADD_FAILURE() << name << ", " << rows << " rows: " << check.message;
        }
      }
    }
  }
}

TEST(GapCodes, AreFoundInWideColumnsAndAfterAdviceForOthers) {
  const std::string file = generated_csv("narrow,wide,signed,clean", 400, [](int i) {
    const int clean = i * 53 % 401 - 200;
    if (i % 20 == 0) return fmt::format("-200,-200,-200,{}", clean);
    return fmt::format("{}.5,{},{},{}", i % 23, 20 + i * 37 % 1700, i * 41 % 900 - 120, clean);
  });
  const auto named = [&](const ReadOptions& options) {
    return dataset_of(file, options).checks.at(0).columns;
  };
  EXPECT_THAT(named({}), ::testing::ElementsAre("narrow", "wide", "signed"));
  EXPECT_THAT(named({.na = {{"narrow,wide=-200"}}, .missing = MissingPolicy::impute}),
              ::testing::ElementsAre("signed"));
  EXPECT_THAT(named({.columns = {"wide"}}), ::testing::ElementsAre("wide"));
}

}  // namespace
}  // namespace dagboot::testing
