#include "choice/score_plan.hpp"

#include <gmock/gmock.h>
#include <oneapi/tbb/task_arena.h>

#include "learners/samples.hpp"
#include "learners/signals.hpp"

namespace dagboot::testing {
namespace {

using ::testing::HasSubstr;
using Sees = LearnerTraits::Sees;

LearnerTraits traits_on(const std::string& spec, const Table& table) {
  const auto learner = make_learner(spec);
  const auto adapted = learner->adapted_to(table);
  return (adapted ? adapted : learner)->traits(table.variables());
}

// Categories whose parents interact, as whole numbers.
std::vector<Column> coded_categories() {
  RandomStream random(1, 0, Purpose::sample);
  std::vector<Signal> cells(10, Signal(2000));
  std::vector<Column> columns;
  for (std::size_t column = 2; column < cells.size(); ++column) {
    Signal usual(9);
    for (double& level : usual) level = static_cast<double>(random.below(3));
    for (std::size_t row = 0; row < 2000; ++row) {
      const auto parents =
          static_cast<std::size_t>(3 * cells[column - 2][row] + cells[column - 1][row]);
      cells[column][row] =
          random.below(2) == 0 ? usual[parents] : static_cast<double>(random.below(3));
    }
    columns.push_back(numerals(labels("V" + std::to_string(column - 2), cells[column])));
  }
  return columns;
}

Column with_gaps(const Column& column, RandomStream& random) {
  std::vector<Level> codes(column.codes().begin(), column.codes().end());
  for (Level& code : codes) code = random.below(4) == 0 ? gap_level : code;
  return numerals(Column::categorical(column.name(), column.variable().levels, codes));
}

TEST(ScorePlan, CountsCategoriesThatAreWrittenAsNumbers) {
  std::vector<Column> columns = coded_categories();
  EXPECT_FALSE(ScorePlan(Table(columns)).uses_ranks());
  RandomStream random(1, 0, Purpose::sample);
  for (Column& column : columns) column = with_gaps(column, random);
  EXPECT_FALSE(ScorePlan(Table(columns)).uses_ranks());
}

TEST(ScorePlan, CutsOneMeasurementAmongCategories) {
  std::vector<Column> columns = coded_categories();
  std::set<std::string> expected = auto_edges(Table(columns));
  const Signal cause(columns[2].codes().begin(), columns[2].codes().end());
  columns.push_back(Column::continuous("pulse", Signals(2000, 5).following(cause, 0.6)));
  expected.insert("V2-pulse");
  EXPECT_EQ(auto_edges(Table(columns)), expected);
  EXPECT_THAT(traits_on("boss:score=auto", Table(columns)).choice,
              AllOf(HasSubstr("the score is adaptive"), HasSubstr("cuts 'pulse'")));
  EXPECT_THAT(traits_on("ges:score=auto", Table(columns)).choice, HasSubstr("the score is bic"));
}

TEST(ScorePlan, RanksRatingsAlsoWithGaps) {
  Signals signals(600, 1);
  RandomStream random(1, 0, Purpose::sample);
  Signal signal = signals.fresh();
  std::vector<Column> columns;
  for (const char* name : {"a", "b", "c", "d", "e", "f"}) {
    signal = signals.following(signal, 0.85);
    columns.push_back(with_gaps(labels(name, steps(signal, {-1.2, -0.4, 0.4, 1.2})), random));
  }
  const ScorePlan plan{Table(columns)};
  EXPECT_TRUE(plan.uses_ranks());
  EXPECT_THAT(plan.sentence({.name = "rank"}), Not(HasSubstr("labels")));
}

TEST(ScorePlan, FindsCodesAmongMeasurements) {
  Signals signals(800, 2);
  const Signal site = steps(signals.fresh(), {-0.67, 0, 0.67});
  const Signal soil = mapped(site, [](double code) { return code == 1 || code == 2 ? 1 : -1; });
  for (const Column& codes : {numerals(labels("site", site)), Column::continuous("site", site)}) {
    const Table table({codes, Column::continuous("crop", signals.following(soil, 0.7)),
                       Column::continuous("weeds", signals.following(soil, 0.7)),
                       Column::continuous("rain", signals.fresh())});
    EXPECT_THAT(auto_edges(table), ::testing::ElementsAre("crop-site", "site-weeds"));
    EXPECT_THAT(traits_on("hc:score=auto", table).choice, HasSubstr("'site' as labels"));
  }
}

TEST(ScorePlan, KnowsColumnsByName) {
  std::vector<Column> columns = coded_categories();
  columns.push_back(Column::continuous("noise", Signals(2000, 5).fresh()));
  const Table table(columns);
  std::ranges::reverse(columns);
  const Table reversed(columns);
  const auto learner = make_learner("boss:score=auto,restarts=2");
  const auto adapted = learner->adapted_to(table);
  EXPECT_EQ(adapted->name(), learner->name());
  EXPECT_EQ(adapted->traits({}).choice, learner->adapted_to(reversed)->traits({}).choice);
  EXPECT_EQ(adapted->learn({reversed}).dag, learner->learn({reversed}).dag);
}

TEST(ScorePlan, CopesWithDegenerateTables) {
  std::vector<Table> tables{chained_table(12, repeated(40, 0)), chained_table(9, {30, 30, 0, 2})};
  for (const std::size_t rows : {1, 2, 3, 200}) {
    std::vector<Column> columns = chained_table(rows, {3, 0, 0, 4}).columns();
    const Signal copied(columns[1].values().begin(), columns[1].values().end());
    columns.push_back(Column::continuous("copy", copied));
    columns.push_back(
        labels("same labels", {columns[3].codes().begin(), columns[3].codes().end()}));
    columns.push_back(Column::continuous("constant", Signal(rows, 3)));
    columns.push_back(labels("one level", Signal(rows, 2)));
    tables.emplace_back(columns);
  }
  for (const char* spec : {"boss:score=auto", "tabu:score=rank", "ges:score=rank", "gs:test=rank",
                           "mmhc:score=auto,test=rank", "mmhc:test=rank"}) {
    for (const Table& table : tables) {
      const Dag dag = make_learner(spec)->learn({table}).dag;
      EXPECT_LE(dag.arcs().size(), 5 * table.column_count()) << spec;
      if (table.row_count() < 200) continue;
      EXPECT_TRUE(dag.has_arc(1, 4) || dag.has_arc(4, 1)) << spec;
      for (const Arc arc : dag.skeleton()) EXPECT_LT(arc.to, 6U) << spec;
    }
  }
}

TEST(ScorePlan, GivesOneGraphOnAnyNumberOfThreads) {
  const Table table = chained_table(6000, {3, 0, 4, 0, 0, 2, 0, 0, 3, 0, 0, 0});
  const auto on_threads = [&](int threads) {
    return tbb::task_arena(threads).execute(
        [&] { return make_learner("hc:score=auto")->learn({table}).dag; });
  };
  EXPECT_EQ(on_threads(2), on_threads(1));
}

TEST(Recoding, GivesAValueThatFillsAQuantileALevelOfItsOwn) {
  const Signal sorted{0, 0, 0, 0, 0, 0, 1, 2, 3, 4};
  const Column cut = Recoding::of_quantiles(sorted, 3)(Column::continuous("amount", sorted));
  EXPECT_THAT(std::vector(cut.codes().begin(), cut.codes().end()),
              ::testing::ElementsAre(0, 0, 0, 0, 0, 0, 1, 1, 2, 2));
}

TEST(LearnerTraits, FollowTheScoreOrTheTest) {
  const Table mixed = chained_table(100, {2, 0, 0});
  const Table counts = chained_table(100, {2, 3});
  const auto expect = [](const std::string& spec, const Table& table, Sees sees, ArcTypes types) {
    EXPECT_EQ(traits_on(spec, table).sees, sees) << spec;
    EXPECT_EQ(traits_on(spec, table).arc_types, types) << spec;
  };
  expect("hc", mixed, Sees::lines, ArcTypes::conditional_gaussian);
  expect("gs", counts, Sees::counts, ArcTypes::conditional_gaussian);
  expect("gs:test=rank", mixed, Sees::ranks, ArcTypes::any);
  expect("mmhc:test=rank", mixed, Sees::lines, ArcTypes::conditional_gaussian);
  expect("boss:score=auto", mixed, Sees::ranks, ArcTypes::any);
  expect("boss:score=auto", counts, Sees::counts, ArcTypes::any);
  EXPECT_TRUE(traits_on("boss:score=auto", counts).needs_distinct_rows);
  EXPECT_FALSE(traits_on("ges:score=auto", counts).needs_distinct_rows);
  EXPECT_TRUE(traits_on("hc:score=bge", chained_table(9, {0, 0})).depends_on_units);
  EXPECT_FALSE(traits_on("hc", mixed).depends_on_units);
}

}  // namespace
}  // namespace dagboot::testing
