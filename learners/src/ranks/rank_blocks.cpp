#include "ranks/rank_blocks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>

#include "table/level_groups.hpp"
#include "table/normal_scores.hpp"
#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

constexpr double least_ridge = 1e-6;
// Well above what floats lose in all the correlations of a family.
constexpr double ridge_of_added_columns = 3e-5;

struct BlockColumn {
  std::vector<double> values;
  double skewness = 0;
  double ridge = least_ridge;
};

// Where k rows hold nearly all of a column's variance, its kurtosis is about n/k. A ridge of 1/k
// then keeps a few rows on which two such columns agree from passing for a perfect fit.
BlockColumn with_shape(std::vector<double> values) {
  const auto rows = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / rows;
  double second = 0;
  double third = 0;
  double fourth = 0;
  for (const double value : values) {
    const double square = (value - mean) * (value - mean);
    second += square;
    third += square * (value - mean);
    fourth += square * square;
  }
  if (second < 1e-12) return {std::vector<double>(values.size())};
  const double kurtosis = rows * fourth / (second * second);
  return {std::move(values), std::abs(third) / second * std::sqrt(rows / second),
          std::max(least_ridge, (kurtosis - 6) / rows)};
}

template <class ValueOf>
BlockColumn by_level(const Column& column, const ValueOf& value_of) {
  std::vector<double> values(column.size());
  std::ranges::transform(column.codes(), values.begin(), value_of);
  return with_shape(std::move(values));
}

std::vector<BlockColumn> block_of(const Column& column, bool keeps_values,
                                  const NormalScores& normal_scores) {
  std::vector<BlockColumn> block;
  if (!column.is_categorical()) {
    const std::span<const double> values = column.values();
    block.push_back(keeps_values ? BlockColumn{{values.begin(), values.end()}}
                                 : with_shape(normal_scores.of_values(values)));
    if (keeps_values) standardise(block.front().values);
    return block;
  }
  const std::vector<std::size_t> counts = level_counts(column);
  if (!column.variable().order.empty()) {
    const std::vector<double> scores = normal_scores.of_levels(counts, column.variable().order);
    block.push_back(by_level(column, [&](Level level) { return scores[level]; }));
    return block;
  }
  const LevelGroups groups(counts, fewest_rows_of_an_indicator, RankBlocks::most_levels);
  for (std::size_t group = 1; group < std::max<std::size_t>(2, groups.count); ++group) {
    block.push_back(
        by_level(column, [&](Level level) { return groups.of_level[level] == group ? 1.0 : 0.0; }));
  }
  return block;
}

// Appends a column less the background, and names it by its place.
void append_given(const Background& background, Numbers values, std::vector<Column>& columns) {
  if (!background.empty()) {
    standardise(values);
    background.remove_from(values);
  }
  columns.push_back(Column::continuous(std::to_string(columns.size()), std::move(values)));
}

}  // namespace

RankBlocks::RankBlocks(const Table& table, const std::vector<bool>& keeps_values,
                       const Kernels& kernels)
    : blocks_(table.column_count()) {
  const NormalScores normal_scores(table.row_count());
  std::vector<std::vector<BlockColumn>> by_variable(variables());
  parallel_if_costly(
      variables(), static_cast<double>(50 * variables() * table.row_count()), [&](std::size_t i) {
        by_variable[i] =
            block_of(table[i], !keeps_values.empty() && keeps_values[i], normal_scores);
      });
  std::vector<Column> all;
  for (Node node = 0; node < variables(); ++node) {
    Block& block = blocks_[node];
    block = {static_cast<Node>(all.size()), static_cast<Node>(by_variable[node].size())};
    for (BlockColumn& column : by_variable[node]) {
      block.skewness = std::max(block.skewness, column.skewness);
      variances_.push_back(1 + column.ridge);
      all.push_back(Column::continuous(std::to_string(all.size()), std::move(column.values)));
    }
  }
  cells_ = plain_cells_ = Table(std::move(all));
  correlations_.emplace(cells_, kernels);
}

RankBlocks::RankBlocks(const RankBlocks& whole, Table cells, double least_own_ridge)
    : blocks_(whole.blocks_),
      variances_(whole.variances_),
      cells_(std::move(cells)),
      correlations_(std::in_place, cells_, whole.kernels()) {
  for (double& variance : variances_) variance = std::max(variance, 1 + least_own_ridge);
}

RankBlocks::RankBlocks(const RankBlocks& plain, Background background)
    : blocks_(plain.blocks_),
      variances_(plain.variances_),
      background_(std::move(background)),
      plain_cells_(plain.plain_cells_) {
  std::vector<Column> all;
  for (const Column& column : plain_cells_.columns())
    append_given(background_, {column.values().begin(), column.values().end()}, all);
  cells_ = Table(std::move(all));
  correlations_.emplace(cells_, plain.kernels());
}

RankBlocks::RankBlocks(const RankBlocks& narrow, std::vector<Numbers> added)
    : blocks_(narrow.blocks_), variances_(narrow.variances_), background_(narrow.background_) {
  variances_.resize(columns() + added.size(), 1 + ridge_of_added_columns);
  std::vector<Column> all = narrow.cells_.columns();
  for (Numbers& column : added) append_given(background_, std::move(column), all);
  cells_ = Table(std::move(all));
  correlations_.emplace(*narrow.correlations_, cells_);
}

}  // namespace dagboot
