#include <map>

#include <gtest/gtest.h>

#include "counting/counters.hpp"
#include "counting/log_likelihood.hpp"
#include "learners/samples.hpp"

namespace dagboot::testing {
namespace {

using CountList = std::vector<Count>;

CountList counted_row_by_row(const Table& table, NodeSpan nodes) {
  std::map<std::vector<Level>, Count> cells;
  std::vector<Level> key(nodes.size());
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    for (std::size_t i = 0; i < nodes.size(); ++i) key[i] = table[nodes[i]].codes()[row];
    ++cells[key];
  }
  CountList counts;
  for (const auto& [levels, count] : cells) counts.push_back(count);
  std::ranges::sort(counts);
  return counts;
}

struct CountLists {
  CountList cells;
  CountList strata;

  void add(const FamilyCounts& counts) {
    const auto into = [](CountList& list) {
      return [&list](Count count) {
        if (count > 0) list.insert(std::ranges::lower_bound(list, count), count);
        return 0;
      };
    };
    counts.difference(into(cells), into(strata));
  }
};

void expect_plain_counts(const FamilyCounts& counts, const Table& table, Node target,
                         NodeSpan given) {
  CountLists found;
  found.add(counts);
  EXPECT_EQ(found.cells, counted_row_by_row(table, with_node(given, target)));
  EXPECT_EQ(found.strata, counted_row_by_row(table, given));
}

// It leaves out pure strata, so only the log-likelihoods can be compared.
void expect_plain_growth(const CountIndex& index, const Table& table, NodeSpan nodes) {
  const LogLikelihood log_likelihood(index.rows());
  Counters counters(index);
  const auto plain = [&](NodeSpan given) {
    const CountList cells = counted_row_by_row(table, with_node(given, nodes[0]));
    const CountList strata = counted_row_by_row(table, given);
    return log_likelihood.fixed_point({{cells}, {strata}});
  };
  GrowingCrosstab& growing = counters.growing;
  if (!growing.start(nodes[0])) return;
  for (std::size_t size = 1; size < 8 && growing.add(nodes[size]); ++size) {
    const NodeSpan given = nodes.subspan(1, size);
    EXPECT_EQ(log_likelihood.fixed_point(growing.counts()), plain(given));
    expect_plain_counts(counters.margin.of(growing.cells(), nodes[0], given.subspan(1)), table,
                        nodes[0], given.subspan(1));
    if (size == 3 || !index.is_indexed(nodes[8])) continue;
    const std::size_t first_slot = index.first_slot(nodes[8]);
    const std::size_t slots = index.slots(nodes[8]).size();
    LikelihoodBounds& bounds = counters.bounds;
    bounds.start(first_slot, slots, growing.counts().cells.sizes.size());
    std::int64_t sum = 0;
    for (std::size_t block = 0; block < growing.block_count(); ++block) {
      sum += log_likelihood.fixed_point(growing.block(block), first_slot, slots);
      if (bounds.are_quick()) bounds.add(growing.block(block));
    }
    EXPECT_EQ(sum, plain(with_node(given, nodes[8])));
    if (!bounds.are_quick() || slots == 0) continue;
    EXPECT_GE(bounds.highest(nodes[8]), log_likelihood.value_of(sum));
    EXPECT_LE(bounds.highest(nodes[8]),
              log_likelihood.value_of(sum) + 1e-3 * static_cast<double>(index.rows()));
  }
}

// Every way of counting, on every kernel, for tables by 0 to 7 variables.
void expect_plain_counts_throughout(const Table& table) {
  for (const Kernels* kernels : available_kernels()) {
    SCOPED_TRACE(kernels->name);
    const CountIndex index(table, *kernels);
    Crosstab crosstab(index);
    FamilyMargin margin(index);
    RandomStream random(1, 0, Purpose::sample);
    for (const std::size_t size : {0, 1, 2, 3, 4, 7}) {
      const std::vector<Node> nodes = shuffled_nodes(table.column_count(), random);
      const NodeSpan given = NodeSpan(nodes).subspan(1, size);
      if (size < 2) expect_plain_growth(index, table, nodes);
      expect_plain_counts(crosstab.count(nodes[0], given, PureStrata::keep), table, nodes[0],
                          given);
      expect_plain_counts(margin.of(crosstab.cells(), nodes[0], given.first(size / 2)), table,
                          nodes[0], given.first(size / 2));
      const auto last = static_cast<Node>(table.column_count() - 1);
      for (const std::size_t expected : {0, 1'000'000}) {
        for (const Node other : {nodes[8], nodes[9], last}) {
          if (other == nodes[0] || contains(given, other)) continue;
          expect_plain_counts(crosstab.with(other, expected), table, nodes[0],
                              with_node(given, other));
        }
      }
    }
  }
}

TEST(Crosstab, CountsAnyNumberOfRows) {
  for (const std::size_t rows : {1, 14, 15, 64, 255, 256, 513, 1025}) {
    expect_plain_counts_throughout(chained_table(rows, {2, 3, 2, 4, 2, 3, 5, 2, 2, 3}, rows));
  }
}

TEST(Crosstab, CountsLongTables) {
  expect_plain_counts_throughout(chained_table(17000, repeated(10, 2)));
}

TEST(Crosstab, CountsRowsThatRepeat) {
  RandomStream random(1, 0, Purpose::resample);
  for (const std::size_t distinct : {3, 100, 700}) {
    std::vector<Row> rows(1000);
    std::ranges::generate(rows, [&] { return random.below(distinct); });
    std::ranges::sort(rows);
    expect_plain_counts_throughout(chained_table(distinct, repeated(10, 3)).select_rows(rows));
  }
}

TEST(Crosstab, CountsRowsOfAnyWidth) {
  for (const std::size_t columns : {64, 65, 128, 200, 300}) {
    expect_plain_counts_throughout(chained_table(600, repeated(columns, 3), columns));
  }
}

TEST(Crosstab, CountsManyLevels) {
  expect_plain_counts_throughout(chained_table(700, repeated(10, 20)));
  expect_plain_counts_throughout(chained_table(700, {2, 60000, 32, 3, 33, 900, 2, 1, 4, 500}));
}

TEST(Crosstab, CountsWithoutMargins) {
  const Table table = chained_table(400, repeated(200, 32));
  ASSERT_FALSE(CountIndex(table, chosen_kernels()).has_margins());
  expect_plain_counts_throughout(table);
}

}  // namespace
}  // namespace dagboot::testing
