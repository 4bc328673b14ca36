#include "network/model/strata.hpp"

#include <map>
#include <numeric>

#include <gtest/gtest.h>

#include "engine/model/example_tables.hpp"

namespace dagboot::testing {
namespace {

// 2 parents are numbered densely, 7 by rank, and the configurations of 40 overflow 64 bits.
TEST(Strata, RowsShareAStratumExactlyIfTheyShareAConfiguration) {
  for (const std::size_t parent_count : {2, 7, 40}) {
    RandomStream random(1, parent_count, Purpose::sample);
    std::vector<Column> columns;
    std::vector<Node> parents(parent_count);
    std::iota(parents.begin(), parents.end(), 0);
    columns.reserve(parent_count);
    for (const Node parent : parents) {
      columns.push_back(uniform_column(std::to_string(parent), 20, 300, random));
    }
    const Table pool(columns);
    const Table seen =
        pool.select_rows(tabulate(500, [&](std::size_t) { return Row(random.below(200)); }));
    const Strata strata = Strata::observed(view_of(seen), parents);
    EXPECT_LE(strata.count(), 501);

    std::map<Stratum, std::vector<Level>> configuration_of;
    const auto configuration = [&](const Table& table, std::size_t row) {
      return tabulate(parent_count, [&](std::size_t node) { return table[node].codes()[row]; });
    };
    for (std::size_t row = 0; row < seen.row_count(); ++row) {
      configuration_of.emplace(strata.of_row(view_of(seen), row), configuration(seen, row));
    }
    for (const Table& table : {seen, pool}) {
      std::vector<Stratum> all(table.row_count());
      strata.of_rows(view_of(table), 0, all);
      for (std::size_t row = 0; row < all.size(); ++row) {
        ASSERT_LT(all[row], strata.count());
        ASSERT_EQ(all[row], strata.of_row(view_of(table), row));
        if (!configuration_of.contains(all[row])) continue;
        ASSERT_EQ(configuration_of[all[row]], configuration(table, row));
      }
    }
  }
}

}  // namespace
}  // namespace dagboot::testing
