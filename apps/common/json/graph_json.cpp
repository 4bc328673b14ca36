#include "apps/common/json/graph_json.hpp"

namespace dagboot {

Json arcs_json(std::span<const NamedArc> arcs) {
  return json_array(arcs, [](const NamedArc& arc) {
    return Json{{"from", arc.from}, {"to", arc.to}};
  });
}

Json arcs_json(const std::vector<Variable>& variables, std::span<const Arc> arcs) {
  return json_array(arcs, [&](Arc arc) {
    return Json{{"from", variables[arc.from].name}, {"to", variables[arc.to].name}};
  });
}

Json edges_json(const std::vector<Variable>& variables, std::span<const Edge> edges) {
  return json_array(edges, [&](const Edge& edge) {
    return Json{{"from", variables[edge.from].name},
                {"to", variables[edge.to].name},
                {"directed", edge.directed}};
  });
}

Json knowledge_json(const Knowledge& knowledge) {
  return {{"required", arcs_json(knowledge.required)},
          {"forbidden", arcs_json(knowledge.forbidden)},
          {"tiers", knowledge.tiers}};
}

Json accuracy_json(const Accuracy& accuracy) {
  return {{"skeleton_precision", accuracy.skeleton_precision},
          {"skeleton_recall", accuracy.skeleton_recall},
          {"skeleton_f1", accuracy.skeleton_f1},
          {"hamming", accuracy.hamming},
          {"shd", accuracy.shd}};
}

Json estimate_json(const std::optional<Estimate>& estimate) {
  if (!estimate) return {};
  return {{"mean", estimate->mean},
          {"lower", or_null(estimate->lower)},
          {"upper", or_null(estimate->upper)}};
}

}  // namespace dagboot
