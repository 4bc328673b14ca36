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
#include "text/names.hpp"

namespace dagboot {
namespace {

void add_outcome(const RunSettings& settings, EffectData& data) {
  if (!settings.outcome) return;
  const NameIndex names(settings.variables);
  data.outcome = names.at(*settings.outcome, "`outcome`");
  for (const std::string& name : settings.knowledge.fixed)
    data.fixed.push_back(names.at(name, "`fixed`"));
  for (const NamedArc& arc : settings.knowledge.computed)
    data.formulas.push_back(names.at(arc, "formulas"));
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

std::vector<std::uint32_t> units_of_rows(const LearningTask& all_rows, std::size_t block_length) {
  if (block_length == 1) return all_rows.clusters;
  const std::size_t rows = all_rows.data.row_count();
  const std::size_t blocks = block_count(rows, block_length);
  std::vector<std::uint32_t> units(rows);
  for (std::size_t row = 0; row < rows; ++row) units[row] = row * blocks / rows;
  return units;
}

Table background_of(const LearningTask& task, const LearnedDetails& details) {
  std::vector<Column> columns;
  for (const Table* table : {&task.cycles, &details.factors}) {
    for (const Column& column : table->columns())
      columns.push_back(Column::continuous(std::to_string(columns.size()),
                                           {column.values().begin(), column.values().end()}));
  }
  return Table(std::move(columns));
}

std::shared_ptr<const FittedGraph> fit_to_all_rows(const WholeData& whole,
                                                   const ReplicateGraph& graph,
                                                   const LearnedDetails& details) {
  const LearningTask& task = whole.task;
  std::vector<Node> places(whole.order.size());
  for (Node place = 0; place < places.size(); ++place) places[whole.order[place]] = place;
  const Table& given = task.with_gaps.column_count() > 0 ? task.with_gaps : task.data;
  const std::vector<std::uint32_t> units = units_of_rows(task, whole.settings.block_length);
  const Dag dag(places.size(), graph.arcs);
  EffectData data{
      .given = given.select_columns(places),
      .filled = task.data.select_columns(places),
      .units = units,
      .units_are_subjects = !task.clusters.empty(),
      .labels = whole.traits.labels,
      .equivalence_class = cpdag(dag, task.constraints.reordered(places), graph.curved_arcs),
      .background = background_of(task, details),
      .earlier = one_step_earlier(task.data, whole.steps),
      .follows_curves = whole.traits.follows_curves};
  add_outcome(whole.settings, data);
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
