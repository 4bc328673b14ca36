// The scores `rank` and `adaptive` are not on one scale. So this takes the families of a quick
// network, and regresses each child's block on its parents twice: on their blocks, which add up,
// and on the cells of their table, which can interact but lose what the cuts hide.

#include "choice/pilot.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "choice/recoding.hpp"
#include "random_stream.hpp"
#include "ranks/block_regression.hpp"
#include "scores/scores.hpp"
#include "search/local_search.hpp"
#include "search/order_search.hpp"
#include "table/level_groups.hpp"

namespace dagboot {
namespace {

// Their levels fit one 64-bit key.
constexpr std::size_t most_pilot_parents = 4;
// No family counts for more, since the Gaussian likelihood of a copied column has no bound.
constexpr double most_advantage_per_family = 0.1;

// On top of ln v, so that a parent is 50 times less likely to be there by chance.
constexpr double cost_of_being_clear = 4;

// Each gap takes another row's cell, which weakens dependences but makes none.
Column filled_at_random(const Column& column, RandomStream& random) {
  std::vector<Level> seen(column.codes().begin(), column.codes().end());
  if (std::erase(seen, gap_level) == 0) return column;
  std::vector<Level> codes(column.codes().begin(), column.codes().end());
  for (Level& code : codes) {
    if (code == gap_level) code = seen.empty() ? 0 : seen[random.below(seen.size())];
  }
  const Column filled = numbered_category(column.name(), column.level_count(), std::move(codes));
  return column.variable().order.empty() ? filled : filled.with_order(column.variable().order);
}

std::vector<Row> rows_without_gaps(const Table& table) {
  std::vector<Row> rows;
  for (Row row = 0; row < table.row_count(); ++row) {
    const auto has_gap = [&](const Column& column) { return column.is_gap(row); };
    if (std::ranges::none_of(table.columns(), has_gap)) rows.push_back(row);
  }
  return rows;
}

// The combinations that occur, as one category. There must be fewer rows than `gap_level`.
Column cells_of(const Table& all, NodeSpan nodes, const std::string& name) {
  const Table table = all.select_columns(nodes);
  std::vector<std::uint64_t> keys(all.row_count());
  for (const Column& column : table.columns()) {
    for (Row row = 0; row < keys.size(); ++row) keys[row] = keys[row] << 16U | column.codes()[row];
  }
  std::vector<std::uint64_t> distinct = keys;
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  std::vector<Level> codes(keys.size());
  std::ranges::transform(keys, codes.begin(), [&](std::uint64_t key) {
    return static_cast<Level>(std::ranges::lower_bound(distinct, key) - distinct.begin());
  });
  return numbered_category(name, distinct.size(), std::move(codes));
}

// Per row, of the first column given all others.
double penalised_fit(const Table& family) {
  const RankBlocks blocks(family, {}, chosen_kernels());
  std::vector<Node> predictors;
  for (Node node = 1; node < blocks.variables(); ++node) predictors.push_back(node);
  const auto parameters =
      static_cast<double>(blocks[0].width * (blocks.columns() - blocks[0].width));
  return -log_residual_of(blocks, 0, predictors) / 2 - parameters / blocks.rows();
}

double advantage_in_family(const Table& graded, const Table& cut, Node child, NodeSpan parents) {
  std::vector<Node> members{child};
  members.insert(members.end(), parents.begin(), parents.end());
  const std::vector<Row> rows = rows_without_gaps(graded.select_columns(members));
  if (rows.empty()) return 0;
  const Table family = graded.select_columns(members).select_rows(rows);
  const Column cells = cells_of(cut.select_columns(parents).select_rows(rows),
                                spaced_rows(parents.size(), parents.size()), family[1].name());
  const double advantage = penalised_fit(family) - penalised_fit(Table({family[0], cells}));
  return std::clamp(advantage, -most_advantage_per_family, most_advantage_per_family);
}

// Mantel's χ² for a trend within cells, which has as much power as `rank` has.
double trend_within(const Numbers& first, const Numbers& second, const Column& cells) {
  std::vector<Numbers> centred{first, second};
  const std::vector<std::size_t> counts = level_counts(cells);
  for (Numbers& numbers : centred) {
    Numbers sums(counts.size());
    for (Row row = 0; row < numbers.size(); ++row) sums[cells.codes()[row]] += numbers[row];
    for (Row row = 0; row < numbers.size(); ++row)
      numbers[row] -= sums[cells.codes()[row]] / counts[cells.codes()[row]];
  }
  double product = 0;
  double variance = least_variance;
  for (Row row = 0; row < first.size(); ++row) {
    product += centred[0][row] * centred[1][row];
    variance += std::pow(centred[0][row] * centred[1][row], 2);
  }
  return product * product / variance;
}

Dag quick_network_by(const Sample& sample, const Score& score) {
  std::vector<Node> order;
  return quick_network({.rules = ArcRules(sample.table(), {}, most_pilot_parents, ArcTypes::any),
                        .score = &score,
                        .reads_rows = !sample.has_ranks()},
                       order);
}

Table filled_at_random(const Table& table) {
  RandomStream random(1, 0, Purpose::imputation);
  std::vector<Column> columns;
  for (const Column& column : table.columns()) columns.push_back(filled_at_random(column, random));
  return Table(std::move(columns));
}

}  // namespace

Dag pilot_network(const Table& cut) {
  const Sample sample{filled_at_random(cut)};
  const std::unique_ptr<Score> score = adaptive_score(
      sample, std::log(static_cast<double>(cut.column_count())) + cost_of_being_clear);
  const Problem problem{.rules = ArcRules(sample.table(), {}, most_pilot_parents),
                        .score = score.get()};
  LocalSearch search(problem);
  search.climb();
  return search.graph().dag();
}

double advantage_of_lines(const Dag& pilot, const Table& graded, const Table& cut) {
  double sum = 0;
  for (Node node = 0; node < pilot.size(); ++node) {
    if (!pilot.parents(node).empty())
      sum += advantage_in_family(graded, cut, node, pilot.parents(node));
  }
  return sum;
}

bool lines_only_patch(const Table& graded, const Table& cut) {
  const Sample counts{filled_at_random(cut)};
  const Sample ranks(filled_at_random(graded), AsRanks{});
  const double log_variables = std::log(static_cast<double>(cut.column_count()));
  const Dag by_tables = quick_network_by(counts, *adaptive_score(counts, log_variables));
  const Dag by_lines = quick_network_by(ranks, *rank_score(ranks, {}));
  std::ptrdiff_t lead_of_patches = 0;
  for (const Arc arc : by_lines.arcs()) {
    if (by_tables.adjacent(arc.from, arc.to) || ranks.ranks()[arc.from].width > 1 ||
        ranks.ranks()[arc.to].width > 1)
      continue;
    // The parents of whichever end comes later separate the two, if the tables are right.
    const std::vector<Node>& order = by_tables.topological_order();
    const Node later =
        std::ranges::find(order, arc.from) > std::ranges::find(order, arc.to) ? arc.from : arc.to;
    const std::vector<Node>& given = by_tables.parents(later);
    const double trend = trend_within(scores_of(ranks.table()[arc.from], 2).front(),
                                      scores_of(ranks.table()[arc.to], 2).front(),
                                      cells_of(counts.table(), given, "cells"));
    if (getenv("DBG"))
      fprintf(stderr, "cu %s %s %.1f %zu\n", cut[arc.from].name().c_str(),
              cut[arc.to].name().c_str(), trend, by_tables.arcs().size());
    lead_of_patches += trend < 2 * log_variables ? 1 : -1;
  }
  return lead_of_patches > 1;
}

}  // namespace dagboot
