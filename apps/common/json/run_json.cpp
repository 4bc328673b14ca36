#include "apps/common/json/run_json.hpp"

#include "apps/common/json/environment_json.hpp"
#include "apps/common/json/graph_json.hpp"
#include "apps/common/json/settings_json.hpp"
#include "apps/common/json/variability_json.hpp"
#include "apps/common/text/comparison_text.hpp"
#include "summary/pairs.hpp"

namespace dagboot {
namespace {

Json strengths_json(const BootstrapResult& result, const LearnerResult& learner) {
  return json_array(learner.edges, [&](const EdgeStrength& edge) {
    Json json = json_object(6);
    json["from"] = result.name(edge.from);
    json["to"] = result.name(edge.to);
    json["strength"] = edge.strength;
    json["direction"] = edge.direction;
    json["lower"] = edge.lower;
    json["upper"] = edge.upper;
    return json;
  });
}

Json learner_json(const BootstrapResult& result, const LearnerResult& learner) {
  const std::vector<Variable>& variables = result.settings.variables;
  std::vector<std::string> reduced_names;
  for (const std::size_t column : learner.variability.reduced_edges) {
    reduced_names.push_back(pair_name(variables, result.columns.pair(column)));
  }
  Json json = json_object(12);
  json["spec"] = learner.name;
  json["mean_edges"] = learner.edge_count.mean;
  json["edges"] = strengths_json(result, learner);
  json["consensus"] = edges_json(variables, learner.consensus);
  json["left_unoriented"] = arcs_json(variables, learner.left_unoriented);
  json["variability"] = variability_json(learner.variability, reduced_names);
  json["edge_count"] = estimate_json(learner.edge_count);
  json["distance"] = estimate_json(learner.distance);
  json["held_out_log_likelihood"] = estimate_json(learner.held_out);
  json["evaluations"] = estimate_json(learner.evaluations);
  if (learner.accuracy) {
    Json& accuracy = json["accuracy"] = accuracy_json(learner.accuracy->consensus);
    accuracy["pr_auc"] = or_null(learner.accuracy->pr_auc);
    accuracy["replicates"] = accuracy_json(learner.accuracy->replicates);
  }
  return json;
}

Json compared_learners(const BootstrapResult& result, const Comparison& comparison) {
  return {{"first", result.learners[comparison.first].name},
          {"second", result.learners[comparison.second].name}};
}

Json comparison_json(const BootstrapResult& result, const Comparison& comparison) {
  Json json = compared_learners(result, comparison);
  json["paired"] = comparison.paired;
  json["note"] = comparison_note(comparison);
  json["edge_count"] = estimate_json(comparison.edge_count);
  json["distance"] = estimate_json(comparison.distance);
  json["held_out_log_likelihood"] = estimate_json(comparison.held_out);
  json["evaluations"] = estimate_json(comparison.evaluations);
  if (result.settings.truth) {
    json["skeleton_f1"] = estimate_json(comparison.skeleton_f1);
    json["shd"] = estimate_json(comparison.shd);
  }
  json["disagreements"] = json_array(comparison.disagreements, [&](const Disagreement& edge) {
    return Json{{"from", result.name(edge.pair.from)},
                {"to", result.name(edge.pair.to)},
                {"first_strength", edge.first_strength},
                {"second_strength", edge.second_strength}};
  });
  return json;
}

Json timed_environment_json(const BootstrapResult& result, const Environment& environment) {
  Json json = environment_json(environment);
  json["learners"] = json_array(result.learners, [](const LearnerResult& learner) {
    return Json{{"spec", learner.name}, {"seconds_per_replicate", estimate_json(learner.seconds)}};
  });
  json["comparisons"] = json_array(result.comparisons, [&](const Comparison& comparison) {
    Json times = compared_learners(result, comparison);
    times["seconds_per_replicate"] = estimate_json(comparison.seconds);
    return times;
  });
  return json;
}

}  // namespace

Json run_json(const BootstrapResult& result, const Json& data, const Environment& environment) {
  Json json = json_document();
  json["data"] = data;
  json["settings"] = settings_json(result.settings);
  json["environment"] = timed_environment_json(result, environment);
  json["learners"] = json_array(
      result.learners, [&](const LearnerResult& learner) { return learner_json(result, learner); });
  json["comparisons"] = json_array(result.comparisons, [&](const Comparison& comparison) {
    return comparison_json(result, comparison);
  });
  return json;
}

}  // namespace dagboot
