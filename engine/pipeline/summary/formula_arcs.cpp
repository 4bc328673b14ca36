#include "summary/formula_arcs.hpp"

#include "text/names.hpp"

namespace dagboot {

FormulaArcs::FormulaArcs(const RunSettings& settings) {
  if (settings.knowledge.computed.empty()) return;
  const NameIndex names(settings.variables);
  for (const NamedArc& arc : settings.knowledge.computed) arcs_.insert(names.at(arc, "formulas"));
}

double FormulaArcs::strength_through_formulas(const Edge& edge, std::span<const Edge> network,
                                              const LearnerResult& learner) const {
  std::set<Arc> ways{pair_of(edge)};
  for (const Arc& arc : arcs_) {
    if (arc.from != edge.from && arc.from != edge.to) continue;
    const Arc way = pair_of(Arc{arc.to, arc.from == edge.from ? edge.to : edge.from});
    if (way.from != way.to && std::ranges::count(network, way, pair_of<Edge>) == 0)
      ways.insert(way);
  }
  if (ways.size() == 1) return 0;
  const auto has_a_way = [&](const ReplicateGraph& graph) {
    return std::ranges::any_of(graph.arcs, [&](Arc arc) { return ways.contains(pair_of(arc)); });
  };
  return static_cast<double>(std::ranges::count_if(learner.replicates, has_a_way)) /
         static_cast<double>(learner.replicates.size());
}

}  // namespace dagboot
