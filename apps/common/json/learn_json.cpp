#include "apps/common/json/learn_json.hpp"

#include "apps/common/json/data_json.hpp"
#include "apps/common/json/environment_json.hpp"
#include "apps/common/json/graph_json.hpp"

namespace dagboot {

Json learn_json(const LearnResult& result, const std::string& spec, const Dataset& data,
                const Environment& environment) {
  const std::vector<Variable> variables = data.table.variables();
  Json json = json_document();
  json["data"] = data_json(data);
  json["environment"] = environment_json(environment);
  json["environment"]["learning_seconds"] = result.seconds;
  json["spec"] = spec;
  json["arcs"] = arcs_json(variables, result.dag.arcs());
  json["cpdag"] = edges_json(variables, result.cpdag);
  json["evaluations"] = result.evaluations > 0 ? Json(result.evaluations) : Json();
  json["notices"] = result.notices;
  return json;
}

}  // namespace dagboot
