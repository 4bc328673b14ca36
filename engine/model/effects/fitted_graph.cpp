#include "effects/fitted_graph.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <oneapi/tbb/parallel_for.h>

#include "effects/associations.hpp"
#include "effects/effect_block.hpp"
#include "effects/outcome_links.hpp"
#include "effects/shapes.hpp"
#include "network/curved_fit.hpp"

namespace dagboot {

namespace {

// Shapes and rivals are settled long before this many rows, and keep several copies of each.
constexpr std::size_t most_examined_rows = 100'000;
// The score chooses its curves on as many. Those that it does not need are strong or irrelevant.
constexpr std::size_t most_rows_for_needed_shapes = 30'000;
constexpr std::size_t most_rows_for_other_shapes = 3000;

EffectData on_examined_rows(EffectData data, std::vector<std::uint32_t>& units) {
  if (data.given.row_count() <= most_examined_rows) return data;
  const std::vector<Row> rows = spaced_rows(data.given.row_count(), most_examined_rows);
  for (Table* table : {&data.given, &data.filled, &data.background, &data.earlier}) {
    if (table->column_count() > 0) *table = table->select_rows(rows);
  }
  for (std::size_t place = 0; place < rows.size() && !data.units.empty(); ++place)
    units.push_back(data.units[rows[place]]);
  data.units = units;
  return data;
}

Table with_labels_unordered(const EffectData& data) {
  std::vector<Column> columns = data.filled.columns();
  for (Column& column : columns) {
    if (std::ranges::count(data.labels, column.name()) == 0) continue;
    column = column.is_categorical()
                 ? Column::categorical(column.name(), column.variable().levels,
                                       {column.codes().begin(), column.codes().end()})
                 : numbers_as_levels(column);
  }
  return Table(std::move(columns));
}

// Two levels count towards the same one as the effect's sign does.
void orient_curves(const Variable& head, Effect& effect) {
  if (head.levels.size() != 2 || order_for_effects(head).back() == 1) return;
  for (Effect::Curve& curve : effect.curves) {
    for (double& height : curve.heights) height = 0.0 - height;
  }
}

// How much the rows of a subject count lies between once and once each.
double inflation_by_subjects(const EffectData& data) {
  if (!data.units_are_subjects) return 1;
  return std::sqrt(
      std::max(1.0, static_cast<double>(data.units.size()) / (std::ranges::max(data.units) + 1)));
}

// The bins are those of the file's columns, also where a column is read as labels.
std::vector<Effect> shapes_by_arc(const ScoredFamilies& families, const EffectData& data,
                                  const std::vector<Bins>& bins) {
  const Dag& dag = families.dag();
  std::vector<std::vector<Effect>> by_child(dag.size());
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t child) {
    by_child[child] = shapes_of(families, child, data.filled, bins);
  });
  std::vector<Effect> shapes;
  for (const Arc& arc : dag.arcs()) {
    const std::vector<Node>& parents = dag.parents(arc.to);
    shapes.push_back(
        std::move(by_child[arc.to][std::ranges::find(parents, arc.from) - parents.begin()]));
    orient_curves(data.given[arc.to].variable(), shapes.back());
  }
  return shapes;
}

// By the bin of the lower end, and then by that of the higher.
std::vector<std::uint32_t> joint_counts(const Table& table, const std::vector<Bins>& bins,
                                        Arc arc) {
  const auto [low, high] = std::minmax(arc.from, arc.to);
  const std::vector<Bin> of_low = bins[low].of_rows(table[low]);
  const std::vector<Bin> of_high = bins[high].of_rows(table[high]);
  const std::size_t width = bins[high].count();
  std::vector<std::uint32_t> counts(bins[low].count() * width);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (of_low[row] != gap_bin && of_high[row] != gap_bin)
      ++counts[of_low[row] * width + of_high[row]];
  }
  return counts;
}

}  // namespace

FittedGraph fit_graph(const EffectData& data, const Dag& dag, const StopCheck& should_stop) {
  std::vector<std::uint32_t> examined_units;
  const EffectData examined = on_examined_rows(data, examined_units);
  const ScoredFamilies families(
      with_labels_unordered(examined), dag, examined.background,
      data.follows_curves ? most_rows_for_needed_shapes : most_rows_for_other_shapes,
      inflation_by_subjects(examined));
  FittedGraph fit{.network = data.follows_curves ? fit_with_curves(data.filled, families)
                                                 : Network::fit(data.filled, dag),
                  .bins = std::vector<Bins>(dag.size()),
                  .has_tried_rivals = true};
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t node) {
    throw_if_stopped(should_stop);
    fit.bins[node] = choose_bins(data.given[node]);
  });
  const std::vector<Arc> arcs = dag.arcs();
  const EffectData& measured = data.follows_curves ? examined : data;
  const LinkMeter meter(measured, families, should_stop);
  const std::vector<ArcEffect> effects =
      meter.measure_arcs(shapes_by_arc(families, examined, fit.bins), should_stop);
  if (data.outcome) fit.outcome = find_outcome_links(measured, dag, meter, effects, should_stop);
  fit.associations = plain_associations(data);
  std::vector<Arc> arrows;
  for (const Edge& edge : data.equivalence_class) {
    if (edge.directed) arrows.push_back({edge.from, edge.to});
  }
  std::ranges::sort(arrows);
  std::vector<Rival> rivals(arcs.size());
  std::vector<std::vector<std::uint32_t>> counts(arcs.size());
  tbb::parallel_for(std::size_t{0}, arcs.size(), [&](std::size_t place) {
    throw_if_stopped(should_stop);
    rivals[place] = rival_of(arcs[place], families, arrows, examined.earlier, data.follows_curves);
    counts[place] = joint_counts(data.given, fit.bins, arcs[place]);
  });
  for (std::size_t place = 0; place < arcs.size(); ++place) {
    const auto [low, high] = std::minmax(arcs[place].from, arcs[place].to);
    fit.edges[{low, high}] = {effects[place].effect, std::move(counts[place]), rivals[place]};
  }
  return fit;
}

}  // namespace dagboot
