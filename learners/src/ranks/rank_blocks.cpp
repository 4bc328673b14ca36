#include "ranks/rank_blocks.hpp"

#include <algorithm>
#include <cmath>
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
template <class RowsOf>
BlockColumn with_shape(Numbers values, std::span<const double> distinct, const RowsOf& rows_of) {
  const auto rows = static_cast<double>(values.size());
  double mean = 0;
  for (std::size_t i = 0; i < distinct.size(); ++i) mean += rows_of(i) * distinct[i];
  mean /= rows;
  double second = 0;
  double third = 0;
  double fourth = 0;
  for (std::size_t i = 0; i < distinct.size(); ++i) {
    const double square = (distinct[i] - mean) * (distinct[i] - mean);
    second += rows_of(i) * square;
    third += rows_of(i) * square * (distinct[i] - mean);
    fourth += rows_of(i) * square * square;
  }
  if (second < 1e-12) return {std::vector<double>(values.size())};
  const double kurtosis = rows * fourth / (second * second);
  return {std::move(values), std::abs(third) / second * std::sqrt(rows / second),
          std::max(least_ridge, (kurtosis - 6) / rows)};
}

BlockColumn by_row(Numbers values) {
  const std::span<const double> each = values;
  return with_shape(std::move(values), each, [](std::size_t) { return 1.0; });
}

BlockColumn by_level(const Column& column, const Numbers& of_level,
                     std::span<const std::size_t> counts) {
  Numbers values(column.size());
  std::ranges::transform(column.codes(), values.begin(),
                         [&](Level code) { return of_level[code]; });
  return with_shape(std::move(values), of_level,
                    [&](std::size_t level) { return static_cast<double>(counts[level]); });
}

std::vector<BlockColumn> block_of(const Column& column, bool keeps_values,
                                  const NormalScores& normal_scores) {
  std::vector<BlockColumn> block;
  if (!column.is_categorical()) {
    const std::span<const double> values = column.values();
    block.push_back(keeps_values ? BlockColumn{{values.begin(), values.end()}}
                                 : by_row(normal_scores.of_values(values)));
    if (keeps_values) standardise(block.front().values);
    return block;
  }
  const std::vector<std::size_t> counts = level_counts(column);
  if (!column.variable().order.empty()) {
    const std::vector<double> scores = normal_scores.of_levels(counts, column.variable().order);
    block.push_back(by_level(column, scores, counts));
    return block;
  }
  const LevelGroups groups(counts, fewest_rows_of_an_indicator, RankBlocks::most_levels);
  for (std::size_t group = 1; group < std::max<std::size_t>(2, groups.count); ++group) {
    Numbers indicator(counts.size());
    std::ranges::transform(groups.of_level, indicator.begin(),
                           [&](Level own) { return own == group ? 1 : 0; });
    block.push_back(by_level(column, indicator, counts));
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
