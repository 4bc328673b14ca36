// Kinds of ordinary table on which other scores draw false edges or lose true ones.

#include <iterator>
#include <map>

#include <gmock/gmock.h>

#include "learners/signals.hpp"

namespace dagboot::testing {
namespace {

using Edges = std::set<std::string>;
using Shown = std::function<Column(const std::string&, const Signal&)>;

constexpr std::uint64_t seed_count = 30;
// Over 300 seeds, chance gives up to 1 in 30 of these tables a wrong edge.
constexpr double usual_share = 0.9;

void expect_for_most_seeds(const Edges& truth, const std::function<Edges(std::uint64_t)>& found,
                           double least_share = usual_share) {
  std::map<std::uint64_t, Edges> wrong_by_seed;
  for (std::uint64_t seed = 1; seed <= seed_count; ++seed) {
    if (Edges edges = found(seed); edges != truth) wrong_by_seed[seed] = std::move(edges);
  }
  EXPECT_GE(static_cast<double>(seed_count - wrong_by_seed.size()) / seed_count, least_share)
      << "wrong by seed: " << ::testing::PrintToString(wrong_by_seed);
}

// a – b – c – d – e, where `shown` makes a column of each signal.
std::vector<Column> chain_of_five(Signals signals, double correlation, const Shown& shown) {
  Signal signal = signals.fresh();
  std::vector<Column> columns;
  for (const char* name : {"a", "b", "c", "d", "e"}) {
    columns.push_back(shown(name, signal));
    signal = signals.following(signal, correlation);
  }
  return columns;
}

Shown as_measurement(const std::function<double(double)>& scale) {
  return [scale](const std::string& name, const Signal& signal) {
    return Column::continuous(name, mapped(signal, scale));
  };
}

void expect_chain(std::size_t rows, double correlation, const Shown& shown) {
  expect_for_most_seeds({"a-b", "b-c", "c-d", "d-e"}, [&](std::uint64_t seed) {
    return auto_edges(Table(chain_of_five(Signals(rows, seed), correlation, shown)));
  });
}

Table two_causes_of_relapse(std::uint64_t seed) {
  Signals signals(500, seed);
  const Signal dose = signals.fresh();
  const Signal age = signals.fresh();
  Signal risk = signals.fresh();
  for (std::size_t row = 0; row < risk.size(); ++row) risk[row] += dose[row] + age[row];
  return Table({labels("relapse", steps(risk, {0.5})), Column::continuous("dose", dose),
                Column::continuous("age", age), Column::continuous("noise", signals.fresh())});
}

TEST(TrueEdges, MeasurementsPointToAnOutcome) {
  const Knowledge tiers{.tiers = {{"dose", "age", "noise"}, {"relapse"}}};
  for (const char* spec : {"boss:score=auto", "ges:score=auto", "boss:score=rank",
                           "pc-stable:test=rank,alpha=0.001"}) {
    SCOPED_TRACE(spec);
    for (const Knowledge& knowledge : {Knowledge{}, tiers}) {
      expect_for_most_seeds({"age>relapse", "dose>relapse"}, [&](std::uint64_t seed) {
        const Table table = two_causes_of_relapse(seed);
        Edges arcs;
        for (const Arc arc :
             learn(table, *make_learner(spec), {.knowledge = knowledge}).dag.arcs()) {
          arcs.insert(table[arc.from].name() + ">" + table[arc.to].name());
        }
        return arcs;
      });
    }
  }
}

TEST(TrueEdges, AnEvenlySpreadAgeExplainsItsEffects) {
  expect_for_most_seeds({"age-b", "age-c"}, [](std::uint64_t seed) {
    Signals signals(4000, seed);
    const Signal age =
        mapped(signals.fresh(), [](double value) { return 3 * std::erf(value / 1.41); });
    std::vector<Column> columns{Column::continuous("age", age)};
    for (const char* name : {"b", "c"}) {
      Signal effect = signals.fresh();
      for (std::size_t row = 0; row < age.size(); ++row) effect[row] = age[row] + 0.7 * effect[row];
      columns.push_back(Column::continuous(name, effect));
    }
    return auto_edges(Table(columns));
  });
}

TEST(TrueEdges, PercentilesAreStillRanked) {
  expect_chain(4000, 0.9, as_measurement([](double value) { return std::erf(value); }));
}

TEST(TrueEdges, ABatchOfRowsInOtherUnitsJoinsNothing) {
  expect_for_most_seeds({}, [](std::uint64_t seed) {
    Signals signals(1500, seed);
    std::vector<Column> columns;
    for (const char* name : {"a", "b", "c", "d"}) {
      Signal cells = mapped(signals.fresh(), [](double value) { return 50 + 10 * value; });
      for (std::size_t row = 0; row < cells.size(); row += 25) cells[row] *= 100;
      columns.push_back(Column::continuous(name, cells));
    }
    return auto_edges(Table(columns));
  });
}

TEST(TrueEdges, SkewedAmounts) {
  expect_chain(400, 0.8, as_measurement([](double value) { return std::exp(2 * value); }));
}

TEST(TrueEdges, AnyUnits) {
  for (const double unit : {1e-200, 1e-4, 1e200}) {
    SCOPED_TRACE(unit);
    expect_chain(300, 0.6, as_measurement([&](double value) { return unit * value; }));
  }
}

TEST(TrueEdges, ReadingsThatFollowOneAnotherClosely) {
  expect_chain(500, 0.999, as_measurement(std::identity()));
}

TEST(TrueEdges, Ratings) {
  expect_chain(250, 0.6, [](const std::string& name, const Signal& signal) {
    return numerals(labels(name, steps(signal, {-1.5, -0.9, -0.3, 0.3, 0.9, 1.5})));
  });
}

TEST(TrueEdges, OneRowInOtherUnitsChangesNoEdge) {
  expect_for_most_seeds({}, [](std::uint64_t seed) {
    std::vector<Column> columns = chain_of_five(
        Signals(150, seed), 0.6, as_measurement([](double value) { return value + 5; }));
    Signals signals(150, seed + 100);
    for (const char* name : {"p", "q", "r", "s", "t", "u"}) {
      columns.push_back(Column::continuous(name, signals.fresh()));
    }
    const Edges clean = auto_edges(Table(columns));
    for (Column& column : columns) {
      Signal values(column.values().begin(), column.values().end());
      values[7] *= 100;
      column = Column::continuous(column.name(), values);
    }
    EXPECT_THAT(make_learner("hc:score=auto")->adapted_to(Table(columns))->traits({}).choice,
                ::testing::HasSubstr("1 row that lies far outside"));
    Edges changed;
    std::ranges::set_symmetric_difference(clean, auto_edges(Table(columns)),
                                          std::inserter(changed, changed.end()));
    return changed;
  });
}

Edges edges_with_single_rows(std::uint64_t seed, const Shown& shown) {
  Signals signals(400, seed);
  Signal group = steps(signals.fresh(), {0});
  const Signal effect = signals.following(mapped(group, [](double code) { return 2 * code; }), 0.3);
  std::iota(group.begin(), group.begin() + 4, 2);
  const Column other = labels("other", steps(signals.fresh(), {0}));
  return auto_edges(Table({labels("group", group), shown("effect", effect), other}));
}

TEST(TrueEdges, LevelsThatOccurOnce) {
  expect_for_most_seeds({"effect-group"}, [](std::uint64_t seed) {
    return edges_with_single_rows(seed, as_measurement(std::identity()));
  });
}

TEST(TrueEdges, LevelsThatOccurOnceAndAWeakEffectOfTwoLevels) {
  const Shown cut = [](const std::string& name, const Signal& signal) {
    return labels(name, steps(signal, {0.3}));
  };
  // Over 300 seeds, 88% of these tables come out right.
  expect_for_most_seeds(
      {"effect-group"}, [&](std::uint64_t seed) { return edges_with_single_rows(seed, cut); }, 0.7);
}

TEST(TrueEdges, ACategoryWithHundredsOfLevels) {
  expect_for_most_seeds({"price-tax", "price-town"}, [](std::uint64_t seed) {
    Signals signals(2000, seed);
    const Signal town = mapped(signals.fresh(), [](double value) {
      return std::min(400.0, std::floor(std::exp(1.5 * value + 2)));
    });
    const Signal price =
        signals.following(mapped(town, [](double code) { return std::sin(code); }), 0.7);
    return auto_edges(Table({labels("town", town), Column::continuous("price", price),
                             Column::continuous("tax", signals.following(price, 0.7)),
                             Column::continuous("noise", signals.fresh())}));
  });
}

// The number of tables in forty, each of eight unrelated columns, that get an edge.
int tables_with_an_edge(const Shown& shown) {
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
