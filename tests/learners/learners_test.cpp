#include "dagboot/learners/learners.hpp"

#include <gmock/gmock.h>
#include <oneapi/tbb/task_arena.h>

#include "graph/equivalence.hpp"
#include "learners/samples.hpp"

namespace dagboot::testing {
namespace {

class EveryLearner : public ::testing::TestWithParam<std::string> {
 protected:
  static Dag learn(const LearningTask& task, const std::string& options = "") {
    return make_learner(GetParam() + options)->learn(task).dag;
  }

  static std::vector<Table> tables_of_every_kind(std::size_t rows) {
    return {chained_table(rows, {2, 3, 2, 4, 2, 3, 2, 2}), chained_table(rows, repeated(8, 0)),
            chained_table(rows, {2, 3, 2, 0, 0, 2, 0, 0})};
  }
};

TEST_P(EveryLearner, KeepsToTheConstraints) {
  const Knowledge knowledge{.required = {{"V0", "V7"}, {"V2", "V1"}},
                            .forbidden = {{"V3", "V4"}, {"V4", "V3"}, {"V6", "V7"}},
                            .tiers = {{"V2"}, {"V0", "V3"}}};
  for (const Table& table : tables_of_every_kind(1000)) {
    const Constraints constraints(table.variables(), knowledge);
    const Dag dag = learn({table, constraints});
    EXPECT_EQ(enforce(dag, constraints), dag);
    EXPECT_GT(dag.arcs().size(), 3U);
  }
}

TEST_P(EveryLearner, GivesNoCategoricalVariableAContinuousParent) {
  const Table table = chained_table(2000, {0, 0, 3, 0, 2, 0});
  const Dag dag = learn({table});
  EXPECT_FALSE(dag.arcs().empty());
  EXPECT_EQ(enforce(dag, Constraints(table.variables(), {})), dag);
}

TEST_P(EveryLearner, LeavesAConstantVariableUnconnected) {
  for (const Table& table : tables_of_every_kind(200)) {
    std::vector<Column> columns = table.columns();
    columns.push_back(table[7].is_categorical()
                          ? Column::categorical("same", {"a", "b"}, std::vector<Level>(200, 1))
                          : Column::continuous("same", std::vector<double>(200, 0.1)));
    for (const Arc arc : learn({Table(columns)}).skeleton()) EXPECT_NE(arc.to, 8U);
  }
}

TEST_P(EveryLearner, CopesWithAlmostNoRows) {
  for (const Table& table : tables_of_every_kind(1)) EXPECT_TRUE(learn({table}).arcs().empty());
  for (const std::size_t rows : {2, 3, 5}) {
    for (const Table& table : tables_of_every_kind(rows)) EXPECT_EQ(learn({table}).size(), 8U);
  }
}

TEST_P(EveryLearner, IgnoresOffsetAndScale) {
  const Table table = chained_table(500, repeated(8, 0));
  for (const auto& [offset, scale] : {std::pair(1e8, 1.0), {0, 1e-12}, {0, 1e200}}) {
    std::vector<Column> columns;
    for (const Column& column : table.columns()) {
      std::vector<double> values(column.values().begin(), column.values().end());
      for (double& value : values) value = offset + scale * value;
      columns.push_back(Column::continuous(column.name(), values));
    }
    EXPECT_EQ(learn({Table(columns)}), learn({table})) << offset << ' ' << scale;
  }
}

TEST_P(EveryLearner, GivesOneGraphOnAnyNumberOfThreads) {
  const Table table = chained_table(20'000, repeated(24, 3));
  const auto on_threads = [&](int threads) {
    return tbb::task_arena(threads).execute(
        [&] { return make_learner(GetParam())->learn({table}); });
  };
  const LearnedGraph serial = on_threads(1);
  const LearnedGraph parallel = on_threads(2);
  EXPECT_EQ(parallel.dag, serial.dag);
  EXPECT_EQ(parallel.evaluations, serial.evaluations);
  EXPECT_GT(serial.evaluations, 200U);
}

TEST_P(EveryLearner, StopsWhenAsked) {
  EXPECT_THROW(
      learn({.data = chained_table(50, repeated(4, 2)), .should_stop = [] { return true; }}),
      Interrupted);
}

std::vector<std::string> all_learner_names() {
  std::vector<std::string> names;
  for (const LearnerDescription& learner : describe_learners()) names.push_back(learner.name);
  return names;
}

INSTANTIATE_TEST_SUITE_P(Learners, EveryLearner, ::testing::ValuesIn(all_learner_names()));

std::size_t most_parents_in(const std::string& spec, const Table& table) {
  const Dag dag = make_learner(spec)->learn({table}).dag;
  std::size_t most = 0;
  for (Node node = 0; node < dag.size(); ++node) most = std::max(most, dag.parents(node).size());
  return most;
}

TEST(Learners, LimitTheParents) {
  for (const std::string name : {"hc", "tabu", "ges", "boss", "mmhc"}) {
    EXPECT_EQ(most_parents_in(name + ":max-parents=1", chained_table(500, repeated(8, 0))), 1U)
        << name;
  }
  EXPECT_EQ(most_parents_in("hc", chained_table(60, repeated(120, 0))), 6U);
}

TEST(Learners, SayWhatIsWrongWithASpec) {
  const std::vector<Variable> continuous = chained_table(5, repeated(2, 0)).variables();
  const std::pair<const char*, const char*> cases[] = {
      {"hill", "no such learner; use hc, tabu"},
      {"hc:alpha=0.1", "no option 'alpha'; hc takes score"},
      {"hc:score=bik", "no score 'bik'; use one of bic"},
      {"hc:iss=10", "add score=bde"},
      {"hc:score=bde,iss=0", "iss is out of range"},
      {"hc:score=k2,penalty=2", "no penalty"},
      {"hc:max-parents=-1", "whole number"},
      {"gs:alpha=1", "alpha is out of range"},
      {"hc:score=bde", "'bde' does not fit continuous data; use bic, aic, ebic, bge"},
      {"gs:test=x2", "'x2' does not fit continuous data; use cor, zf"}};
  for (const auto& [spec, message] : cases) {
    const std::string text = spec;
    EXPECT_THAT([&] { make_learner(text)->check(continuous); },
                ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(message)));
  }
}

}  // namespace
}  // namespace dagboot::testing
