#include "jobs/whole_fit.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "graph/equivalence.hpp"
#include "learning/widening_learner.hpp"
#include "resampling/blocks.hpp"
#include "table/level_groups.hpp"
#include "table/series.hpp"

namespace dagboot {
namespace {

Table side_by_side(const Table& first, const Table& second) {
  std::vector<Column> columns;
  for (const Table* table : {&first, &second}) {
    for (const Column& column : table->columns())
      columns.push_back(Column::continuous(std::to_string(columns.size()),
                                           {column.values().begin(), column.values().end()}));
  }
  return Table(std::move(columns));
}

// A loading of 0.1 explains a hundredth of a variance, and in few rows chance gives more than that.
Numbers clear_loadings(const Numbers& loadings, const WholeData& whole) {
  constexpr double least_loading = 0.1;
  constexpr double loading_sigmas = 3;
  const double least =
      std::max(least_loading, loading_sigmas / std::sqrt(whole.task.data.row_count()));
  Numbers clear(loadings.size());
  for (Node place = 0; place < loadings.size(); ++place) {
    const Variable& variable = whole.task.data[place].variable();
    // The learner counts two levels without an order towards the rarer one.
    const bool is_turned = variable.levels.size() == 2 && variable.order.empty() &&
                           LevelGroups(level_counts(whole.task.data[place]), 0, 2)
                                   .of_level[order_for_effects(variable).back()] == 0;
    if (std::abs(loadings[place]) >= least)
      clear[whole.order[place]] = std::round(loadings[place] * (is_turned ? -1e4 : 1e4)) / 1e4;
  }
  return clear;
}

}  // namespace

std::shared_ptr<const FittedGraph> fit_to_all_rows(const WholeData& whole,
                                                   const ReplicateGraph& graph,
                                                   const LearnedDetails& details) {
  const LearningTask& task = whole.task;
  std::vector<Node> places(whole.order.size());
  for (Node place = 0; place < places.size(); ++place) places[whole.order[place]] = place;
  const Table& given = task.with_gaps.column_count() > 0 ? task.with_gaps : task.data;
  std::vector<std::uint32_t> units = task.clusters;
  if (whole.block_length > 1) {
    const std::size_t rows = given.row_count();
    const std::size_t blocks = block_count(rows, whole.block_length);
    for (std::size_t row = 0; row < rows; ++row) units.push_back(row * blocks / rows);
  }
  const Dag dag(places.size(), graph.arcs);
  const EffectData data{
      .given = given.select_columns(places),
      .filled = task.data.select_columns(places),
      .units = units,
      .units_are_subjects = !task.clusters.empty(),
      .labels = whole.traits.labels,
      .equivalence_class = cpdag(dag, task.constraints.reordered(places), graph.curved_arcs),
      .background = side_by_side(task.cycles, details.factors),
      .earlier = one_step_earlier(task.data, whole.steps),
      .follows_curves = whole.traits.follows_curves};
  FittedGraph fit = fit_graph(data, dag, task.should_stop);
  for (const Numbers& loadings : details.loadings)
    fit.loadings.push_back(clear_loadings(loadings, whole));
  for (const Arc& arc : details.explained_by_a_factor) {
    const auto [low, high] = std::minmax(whole.order[arc.from], whole.order[arc.to]);
    const auto edge = fit.edges.find({low, high});
    if (edge != fit.edges.end() && edge->second.rival.kind == Rival::Kind::none)
      edge->second.rival.kind = Rival::Kind::hidden_factor;
  }
  return std::make_shared<const FittedGraph>(std::move(fit));
}

}  // namespace dagboot
