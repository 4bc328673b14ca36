#include "jobs/whole_fit.hpp"

#include "effects/fitted_graph.hpp"
#include "graph/equivalence.hpp"
#include "resampling/blocks.hpp"

namespace dagboot {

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
  const Dag dag(order.size(), arcs);
  const EffectData data{.given = given.select_columns(places),
                        .filled = task.data.select_columns(places),
                        .units = units,
                        .units_are_subjects = !task.clusters.empty(),
                        .labels = settings.traits[learner].labels,
                        .equivalence_class = cpdag(dag, task.constraints.reordered(places))};
  return std::make_shared<const FittedGraph>(fit_graph(data, dag, task.should_stop));
}

}  // namespace dagboot
