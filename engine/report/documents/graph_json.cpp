#include "documents/graph_json.hpp"

#include "summary/measures.hpp"

namespace dagboot {

Json names_json(const std::vector<Variable>& variables, std::span<const Node> nodes) {
  return json_array(nodes, [&](Node node) { return variables[node].name; });
}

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

Json checks_json(std::span<const Check> checks) {
  return json_array(checks, [](const Check& check) {
    return Json{{"kind", check.kind},
                {"columns", check.columns},
                {"message", notice_or_null(check.message)}};
  });
}

Json accuracy_json(const Accuracy& accuracy) {
  Json json = Json::object();
  for (const AccuracyFigure& figure : accuracy_figures) json[figure.key] = accuracy.*figure.member;
  return json;
}

Json estimate_json(const std::optional<Estimate>& estimate) {
  if (!estimate) return {};
  return {{"mean", estimate->mean},
          {"lower", or_null(estimate->lower)},
          {"upper", or_null(estimate->upper)}};
}

}  // namespace dagboot
