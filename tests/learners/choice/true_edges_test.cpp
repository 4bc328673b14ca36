// Kinds of ordinary table on which other scores draw false edges or lose true ones.

#include <gmock/gmock.h>

#include "learners/signals.hpp"

namespace dagboot::testing {
namespace {

using ::testing::ElementsAre;

class TrueEdges : public ::testing::TestWithParam<std::uint64_t> {
 protected:
  // a – b – c – d – e, where `shown` makes a column of each signal and may change the signal.
  static Table chain(std::size_t rows, double correlation,
                     const std::function<Column(const std::string&, Signal&)>& shown) {
    Signals signals(rows, GetParam());
    Signal signal = signals.fresh();
    std::vector<Column> columns;
    for (const char* name : {"a", "b", "c", "d", "e"}) {
      columns.push_back(shown(name, signal));
      signal = signals.following(signal, correlation);
    }
    return Table(columns);
  }

  static Table chain_of_measurements(std::size_t rows, double correlation,
                                     const std::function<double(double)>& scale) {
    return chain(rows, correlation, [&](const std::string& name, Signal& signal) {
      return Column::continuous(name, mapped(signal, scale));
    });
  }

  static void expect_chain(const Table& table) {
    EXPECT_THAT(auto_edges(table), ElementsAre("a-b", "b-c", "c-d", "d-e"));
  }
};

TEST_P(TrueEdges, MeasurementsPointToAnOutcome) {
  Signals signals(500, GetParam());
  const Signal dose = signals.fresh();
  const Signal age = signals.fresh();
  Signal risk = signals.fresh();
  for (std::size_t row = 0; row < risk.size(); ++row) risk[row] += dose[row] + age[row];
  const Table table({labels("relapse", steps(risk, {0.5})), Column::continuous("dose", dose),
                     Column::continuous("age", age), Column::continuous("noise", signals.fresh())});
  const Knowledge tiers{.tiers = {{"dose", "age", "noise"}, {"relapse"}}};
  for (const char* spec : {"boss:score=auto", "ges:score=auto", "boss:score=rank",
                           "pc-stable:test=rank,alpha=0.001"}) {
    for (const Knowledge& knowledge : {Knowledge{}, tiers}) {
      EXPECT_THAT(learn(table, *make_learner(spec), {.knowledge = knowledge}).dag.arcs(),
                  ::testing::UnorderedElementsAre(Arc{1, 0}, Arc{2, 0}))
          << spec;
    }
  }
}

TEST_P(TrueEdges, AnEvenlySpreadAgeExplainsItsEffects) {
  Signals signals(4000, GetParam());
  const Signal age =
      mapped(signals.fresh(), [](double value) { return 3 * std::erf(value / 1.41); });
  std::vector<Column> columns{Column::continuous("age", age)};
  for (const char* name : {"b", "c"}) {
    Signal effect = signals.fresh();
    for (std::size_t row = 0; row < age.size(); ++row) effect[row] = age[row] + 0.7 * effect[row];
    columns.push_back(Column::continuous(name, effect));
  }
  EXPECT_THAT(auto_edges(Table(columns)), ElementsAre("age-b", "age-c"));
}

TEST_P(TrueEdges, PercentilesAreStillRanked) {
  expect_chain(chain_of_measurements(4000, 0.9, [](double value) { return std::erf(value); }));
}

TEST_P(TrueEdges, ABatchOfRowsInOtherUnitsJoinsNothing) {
  Signals signals(1500, GetParam());
  std::vector<Column> columns;
  for (const char* name : {"a", "b", "c", "d"}) {
    Signal cells = mapped(signals.fresh(), [](double value) { return 50 + 10 * value; });
    for (std::size_t row = 0; row < cells.size(); row += 25) cells[row] *= 100;
    columns.push_back(Column::continuous(name, cells));
  }
  EXPECT_THAT(auto_edges(Table(columns)), ElementsAre());
}

TEST_P(TrueEdges, SkewedAmounts) {
  expect_chain(chain_of_measurements(400, 0.8, [](double value) { return std::exp(2 * value); }));
}

TEST_P(TrueEdges, AnyUnits) {
  for (const double unit : {1e-200, 1e-4, 1e200}) {
    expect_chain(chain_of_measurements(300, 0.6, [&](double value) { return unit * value; }));
  }
}

TEST_P(TrueEdges, ReadingsThatFollowOneAnotherClosely) {
  expect_chain(chain_of_measurements(500, 0.999, std::identity()));
}

TEST_P(TrueEdges, Ratings) {
  expect_chain(chain(250, 0.6, [](const std::string& name, Signal& signal) {
    return numerals(labels(name, steps(signal, {-1.5, -0.9, -0.3, 0.3, 0.9, 1.5})));
  }));
}

TEST_P(TrueEdges, OneRowInOtherUnits) {
  const Table table = chain_of_measurements(150, 0.6, [](double value) { return value + 5; });
  std::vector<Column> columns = table.columns();
  Signals signals(150, GetParam() + 100);
  for (const char* name : {"p", "q", "r", "s", "t", "u"}) {
    columns.push_back(Column::continuous(name, signals.fresh()));
  }
  const std::set<std::string> clean = auto_edges(Table(columns));
  for (Column& column : columns) {
    Signal values(column.values().begin(), column.values().end());
    values[7] *= 100;
    column = Column::continuous(column.name(), values);
  }
  EXPECT_EQ(auto_edges(Table(columns)), clean);
  EXPECT_THAT(make_learner("hc:score=auto")->adapted_to(Table(columns))->traits({}).choice,
              ::testing::HasSubstr("1 row that lies far outside"));
}

TEST_P(TrueEdges, LevelsThatOccurOnce) {
  Signals signals(400, GetParam());
  Signal group = steps(signals.fresh(), {0});
  const Signal effect = signals.following(mapped(group, [](double code) { return 2 * code; }), 0.3);
  std::iota(group.begin(), group.begin() + 4, 2);
  const Column other = labels("other", steps(signals.fresh(), {0}));
  for (const Column& child :
       {Column::continuous("effect", effect), labels("effect", steps(effect, {0.3}))}) {
    EXPECT_THAT(auto_edges(Table({labels("group", group), child, other})),
                ElementsAre("effect-group"));
  }
}

TEST_P(TrueEdges, ACategoryWithHundredsOfLevels) {
  Signals signals(2000, GetParam());
  const Signal town = mapped(signals.fresh(), [](double value) {
    return std::min(400.0, std::floor(std::exp(1.5 * value + 2)));
  });
  const Signal price =
      signals.following(mapped(town, [](double code) { return std::sin(code); }), 0.7);
  const Table table({labels("town", town), Column::continuous("price", price),
                     Column::continuous("tax", signals.following(price, 0.7)),
                     Column::continuous("noise", signals.fresh())});
  EXPECT_THAT(auto_edges(table), ElementsAre("price-tax", "price-town"));
}

// The seeds are fixed, since chance gives a few in a hundred such tables a further edge.
INSTANTIATE_TEST_SUITE_P(Seeds, TrueEdges, ::testing::Values(1, 3));

// The number of tables in forty, each of eight unrelated columns, that get an edge.
int tables_with_an_edge(const std::function<Column(const std::string&, const Signal&)>& shown) {
  int count = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Signals signals(300, seed);
    std::vector<Column> columns{labels("line", steps(signals.fresh(), {-1, -0.3, 0.3, 1}))};
    for (const char* name : {"a", "b", "c", "d", "e", "f", "g"}) {
      columns.push_back(shown(name, signals.fresh()));
    }
    count += auto_edges(Table(columns)).empty() ? 0 : 1;
  }
  return count;
}

TEST(UnrelatedColumns, SeldomGetAnEdgeWhenMostlyZero) {
  for (const double cut : {0.5, 2.0}) {
    EXPECT_LE(tables_with_an_edge([&](const std::string& name, const Signal& signal) {
                const auto excess = [&](double value) { return std::max(0.0, value - cut); };
                return Column::continuous(name, mapped(signal, excess));
              }),
              4);
  }
}

TEST(UnrelatedColumns, SeldomGetAnEdgeAsRatings) {
  EXPECT_LE(tables_with_an_edge([](const std::string& name, const Signal& signal) {
              return numerals(labels(name, steps(signal, {-1.5, -0.5, 0.5, 1.5})));
            }),
            4);
}

}  // namespace
}  // namespace dagboot::testing
