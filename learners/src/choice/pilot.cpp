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
  return numbered_category(column.name(), column.level_count(), std::move(codes));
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
Column cells_of(const Table& table, const std::string& name) {
  std::vector<std::uint64_t> keys(table.row_count());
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
  const Column cells = cells_of(cut.select_columns(parents).select_rows(rows), family[1].name());
  const double advantage = penalised_fit(family) - penalised_fit(Table({family[0], cells}));
  return std::clamp(advantage, -most_advantage_per_family, most_advantage_per_family);
}

}  // namespace

Dag pilot_network(const Table& cut) {
  RandomStream random(1, 0, Purpose::imputation);
  std::vector<Column> columns;
  for (const Column& column : cut.columns()) columns.push_back(filled_at_random(column, random));
  const Sample sample{Table(std::move(columns))};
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

}  // namespace dagboot
