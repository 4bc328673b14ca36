#include "pipeline/whole_fit.hpp"

#include <algorithm>
#include <utility>

#include "effects/fitted_graph.hpp"
#include "resampling/blocks.hpp"

namespace dagboot {
namespace {

// A score of trends reads a column as labels where its order misleads, and so must its effects.
Table without_false_orders(const Table& table, const LearnerTraits& traits) {
  if (traits.sees != LearnerTraits::Sees::ranks) return table;
  std::vector<Column> columns = table.columns();
  for (Column& column : columns) {
    if (!column.is_categorical() || std::ranges::count(traits.labels, column.name()) == 0) continue;
    column = Column::categorical(column.name(), column.variable().levels,
                                 {column.codes().begin(), column.codes().end()});
  }
  return Table(std::move(columns));
}

}  // namespace

std::shared_ptr<const FittedGraph> fit_to_all_rows(const LearningTask& task,
                                                   std::span<const Node> order,
                                                   const std::vector<Arc>& arcs,
                                                   const RunSettings& settings,
                                                   std::size_t learner) {
  std::vector<Node> places(order.size());
  for (Node place = 0; place < order.size(); ++place) places[order[place]] = place;
  const Table& given = task.with_gaps.column_count() > 0 ? task.with_gaps : task.data;
  std::vector<std::uint32_t> units = task.clusters;
  if (settings.block_length > 1) {
    const std::size_t rows = given.row_count();
    const std::size_t blocks = block_count(rows, settings.block_length);
    for (std::size_t row = 0; row < rows; ++row) units.push_back(row * blocks / rows);
  }
  const EffectData data{
      without_false_orders(given.select_columns(places), settings.traits[learner]),
      task.data.select_columns(places), units};
  return std::make_shared<const FittedGraph>(
      fit_graph(data, Dag(order.size(), arcs), task.should_stop));
}

}  // namespace dagboot
