#include <cmath>

#include <fmt/format.h>

#include "support/reading.hpp"
#include "support/shared_files.hpp"

namespace dagboot::testing {
namespace {

using ::testing::ElementsAre;

/// 100 rows, of which the first `gaps` lack `a`; `sparse` has only 49 cells.
std::string file_with_gaps(int gaps) {
  return generated_csv("a,b,sparse", 100, [&](int i) {
    return fmt::format("{},{}.5,{}", i < gaps ? "" : std::to_string(i % 3), i,
                       i < 51 ? "" : std::to_string(i % 2));
  });
}

TEST(Gaps, ByDefaultAtMostFivePercentOfTheRowsAreDropped) {
  const Dataset few = dataset_of(file_with_gaps(5));
  EXPECT_EQ(few.table.row_count(), 95);
  EXPECT_EQ(few.dropped_rows, 5);
  EXPECT_THAT(few.gaps, ElementsAre(5, 0));
  EXPECT_EQ(few.left_out.at(0).reason, "more than half empty");
  EXPECT_THAT(notices_of(few), Mentions("Dropped 5 of 100 rows", "`missing", "'sparse'"));

  const Dataset more = dataset_of(file_with_gaps(6));
  EXPECT_EQ(more.table.row_count(), 100);
  EXPECT_EQ(more.table[0].gap_count(), 6);
  EXPECT_THAT(notices_of(more), Mentions("Imputing 6 gaps", "`missing"));
}

TEST(Gaps, AGivenPolicyKeepsEveryColumn) {
  const std::string file = file_with_gaps(2);
  EXPECT_EQ(dataset_of(file, {.missing = MissingPolicy::drop}).table.row_count(), 49);
  EXPECT_EQ(dataset_of(file, {.missing = MissingPolicy::impute}).table[2].gap_count(), 51);
  const Table table = dataset_of(file, {.missing = MissingPolicy::level}).table;
  EXPECT_FALSE(table.has_gaps());
  EXPECT_THAT(table[0].variable().levels, ElementsAre("0", "1", "2", "(missing)"));
  EXPECT_THAT(refusal_of("a,b\n1,\n2,\n,1\n,2\n", {.missing = MissingPolicy::drop}),
              Mentions("4 of 4 rows", "`missing=impute`"));
}

TEST(Gaps, DroppedRowsTakeTheirLevelsAndClustersAlong) {
  const Dataset dataset = dataset_of("a,b,c,who\nx,,p,1\ny,u,q,2\nz,v,q,3\nz,u,q,2\n",
                                     {.missing = MissingPolicy::drop, .cluster = "who"});
  EXPECT_THAT(dataset.table[0].variable().levels, ElementsAre("y", "z"));
  EXPECT_EQ(dataset.table.column_count(), 2);
  EXPECT_THAT(dataset.clusters, ElementsAre(0, 1, 0));
}

TEST(Clusters, EveryRowNeedsOneOfAtLeastTwo) {
  EXPECT_THAT(refusal_of("a,s\nx,1\ny,\n", {.cluster = "s"}), Mentions("line 3", "gap"));
  EXPECT_THAT(refusal_of("a,s\nx,1\ny,1\n", {.cluster = "s"}),
              Mentions("one cluster", "`cluster`"));
}

TEST(Weights, RepeatTheirRows) {
  EXPECT_EQ(cleaned("a,n\nx,2\ny,0\nz,1.0\n", {.weights = "n"}), "a\nx\nx\nz\n");
  EXPECT_EQ(dataset_of("a,n\nx,\"1,200\"\ny,3\n", {.weights = "n"}).table.row_count(), 1203);
  for (const std::string weight : {"-1", "0.5", "", "many", "1e30"}) {
    EXPECT_THAT(refusal_of("a,n\nx,2\ny," + weight, {.weights = "n"}), Mentions("line 3", "whole"));
  }
  EXPECT_THAT(refusal_of("a,n\nx,2e9\ny,2e9\n", {.weights = "n"}), Mentions("4000000000", "limit"));
}

TEST(Discretize, CutsAtQuantilesAndMergesTies) {
  const Table table = dataset_of("even,low,high\n1.5,0,0.5\n2,0,1\n3,0,9\n4,0,9\n5,0.5,9\n6,7,9\n",
                                 {.discretize = 3})
                          .table;
  EXPECT_THAT(table[0].variable().levels, ElementsAre("[1.5, 2]", "(2, 4]", "(4, 6]"));
  EXPECT_THAT(table[0].codes(), ElementsAre(0, 0, 1, 1, 2, 2));
  EXPECT_THAT(table[1].codes(), ElementsAre(0, 0, 0, 0, 1, 1));
  EXPECT_THAT(table[2].codes(), ElementsAre(0, 0, 1, 1, 1, 1));
  EXPECT_THAT(refusal_of("a,b\n1,2\n2,1\n", {.discretize = 1}), Mentions("`discretize`", "2"));
}

TEST(FromMemory, GivesWhatTheCsvFileGives) {
  const Column dose = Column::continuous("dose", {1.234, 987, NAN, 1e-12, 5, 6});
  const Column flag = Column::continuous("flag", {0, 1, 1, 0, 1, 0});
  const TextColumn answer{"answer", {"yes", "No ", "YES", "NA"}, {0, 1, 2, 0, 3, -1}};
  const TextColumn id{"id", {"a", "b", "c", "d", "e", "f"}, {0, 1, 2, 3, 4, 5}};
  const Dataset given = prepare_dataset({dose, flag, answer, id});
  const Dataset read = dataset_of(
      "dose,flag,answer,id\n1.234,0,yes,a\n987,1,No ,b\n,1,YES,c\n"
      "1e-12,0,yes,d\n5,1,NA,e\n6,0,,f\n");
  EXPECT_EQ(csv_of(given.table), csv_of(read.table));
  EXPECT_EQ(given.table.variables(), read.table.variables());
  EXPECT_EQ(given.notices, read.notices);
}

TEST(FromMemory, DeclaredLevelsStayLevels) {
  const Table table(
      {Column::categorical("id", {"2.5", "NA", "a", "A", "unused", "0.5"}, {0, 1, 2, 3, 5})});
  EXPECT_THAT(prepare_dataset(table).table[0].variable().levels,
              ElementsAre("0.5", "2.5", "A", "a", "NA"));
}

class SharedData : public SharedFilesTest {};

TEST_F(SharedData, EveryFileIsReadWhole) {
  for (const auto& entry : std::filesystem::directory_iterator(shared_file("data"))) {
    std::ifstream file(entry.path());
    const std::string text(std::istreambuf_iterator<char>(file), {});
    const Dataset dataset = read_dataset(entry.path());
    EXPECT_EQ(dataset.table.row_count(), std::ranges::count(text, '\n') - 1) << entry;
    EXPECT_EQ(dataset.table.column_count(), split(text.substr(0, text.find('\n')), ',').size())
        << entry;
    EXPECT_FALSE(dataset.table.has_gaps()) << entry;
  }
}

}  // namespace
}  // namespace dagboot::testing
