#include "apps/common/json/settings_json.hpp"

#include "apps/common/choices.hpp"
#include "apps/common/json/graph_json.hpp"

namespace dagboot {
namespace {

std::vector<NamedArc> named_arcs_from(const Json& json) {
  std::vector<NamedArc> arcs;
  for (const Json& arc : json) arcs.push_back({arc.at("from"), arc.at("to")});
  return arcs;
}

}  // namespace

Json settings_json(const RunSettings& settings) {
  return {{"learners", settings.learners},
          {"replicates", settings.replicates},
          {"bootstrap", name_of(settings.bootstrap)},
          {"sample_size", settings.sample_size},
          {"clustered", settings.clustered},
          {"order", name_of(settings.order)},
          {"seed", settings.seed},
          {"threshold", settings.threshold},
          {"draws", or_null(settings.draws)},
          {"held_out", settings.held_out},
          {"imputer", or_null(settings.imputer)},
          {"model", or_null(settings.model)},
          {"constraints", knowledge_json(settings.knowledge)},
          {"truth", settings.truth ? arcs_json(*settings.truth) : Json()},
          {"notices", settings.notices}};
}

RunSettings settings_from(const Json& json) {
  const Json& constraints = json.at("constraints");
  const Json& truth = json.at("truth");
  return {.learners = json.at("learners"),
          .replicates = json.at("replicates"),
          .bootstrap = bootstrap_named(json.at("bootstrap").get<std::string>()),
          .sample_size = json.at("sample_size"),
          .clustered = json.at("clustered"),
          .order = order_named(json.at("order").get<std::string>()),
          .seed = json.at("seed"),
          .threshold = json.at("threshold"),
          .draws = optional_from<std::size_t>(json.at("draws")),
          .held_out = json.at("held_out"),
          .knowledge = {named_arcs_from(constraints.at("required")),
                        named_arcs_from(constraints.at("forbidden")), constraints.at("tiers")},
          .truth = truth.is_null() ? std::nullopt : std::optional(named_arcs_from(truth)),
          .imputer = optional_from<std::string>(json.at("imputer")),
          .model = optional_from<std::string>(json.at("model")),
          .notices = json.at("notices")};
}

}  // namespace dagboot
