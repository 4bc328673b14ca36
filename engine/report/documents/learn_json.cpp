
#include "dagboot/engine/printing.hpp"
#include "documents/data_json.hpp"
#include "documents/environment_json.hpp"
#include "documents/graph_json.hpp"

namespace dagboot {

std::string to_json(const LearnResult& result, const Dataset& data,
                    const Environment& environment) {
  const std::vector<Variable> variables = data.table.variables();
  Json json = json_document();
  json["data"] = data_json(data);
  json["environment"] = environment_json(environment);
  json["environment"]["learning_seconds"] = result.seconds;
  json["spec"] = result.learner;
  json["arcs"] = arcs_json(variables, result.dag.arcs());
  json["cpdag"] = edges_json(variables, result.cpdag);
  json["evaluations"] = result.evaluations > 0 ? Json(result.evaluations) : Json();
  json["searches_given_up"] = result.searches_given_up;
  json["notices"] = notices_json(result.notices);
  json["checks"] = checks_json(result.checks);
  return json_text(json);
}

}  // namespace dagboot
