#include "documents/run_json.hpp"

#include "documents/environment_json.hpp"
#include "documents/graph_json.hpp"
#include "documents/variability_json.hpp"
#include "effects/fit_json.hpp"
#include "prose/comparison_text.hpp"
#include "prose/effect_text.hpp"
#include "prose/outcome_text.hpp"
#include "summary/causes.hpp"
#include "summary/measures.hpp"
#include "summary/pairs.hpp"
#include "summary/verdicts.hpp"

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

Json outcome_json(const std::vector<Variable>& variables, const Outcome& outcome) {
  const auto link_json = [&](const Outcome::Link& link) {
    Json effect = effect_json(link.effect);
    effect["words"] = link_words(variables, outcome, link, whole_words);
    return Json{{"variable", variables[link.variable].name},
                {"strength", link.strength},
                {"effect", std::move(effect)},
                {"p", link.p},
                {"p_adjusted", link.p_adjusted},
                {"held_fixed", names_json(variables, link.held_fixed)}};
  };
  return {{"variable", variables[outcome.variable].name},
          {"links", json_array(outcome.links, link_json)},
          {"candidates", outcome.candidates},
          {"smallest_detectable", outcome.smallest_detectable}};
}

// Times differ from run to run, so they stand apart from the other figures.
template <class Owner>
void add_figures(Json& json, const Owner& owner, EstimateMember<Owner> MeanFigure::*member,
                 bool times) {
  using enum MeanFigure::Topic;
  for (const MeanFigure& figure : mean_figures()) {
    if (!(figure.*member) || (figure.topic == time) != times) continue;
    const std::optional<Estimate> estimate = (figure.*member).of(owner);
    if (figure.topic == truth && !estimate) continue;
    json[figure.key] =
        figure.topic == repeats && estimate ? Json(estimate->mean) : estimate_json(estimate);
  }
}

Json learner_json(const BootstrapResult& result, const LearnerResult& learner) {
  const std::vector<Variable>& variables = result.settings.variables;
  std::vector<std::string> reduced_names;
  for (const std::size_t column : learner.variability.reduced_edges) {
    reduced_names.push_back(pair_name(variables, result.columns.pair(column)));
  }
  Json json = json_object(18 + mean_figures().size());
  json["spec"] = learner.name;
  json["mean_edges"] = learner.edge_count.mean;
  json["network"] = network_json(result, learner);
  json["hidden_factors"] = json_array(learner.hidden_factors, [&](const HiddenFactor& factor) {
    const auto loading_json = [&](const HiddenFactor::Loading& own) {
      return Json{{"variable", result.name(own.variable)}, {"loading", own.loading}};
    };
    return Json{{"name", factor.name}, {"loadings", json_array(factor.loadings, loading_json)}};
  });
  json["outcome"] = learner.outcome ? outcome_json(variables, *learner.outcome) : Json();
  json["edges"] = strengths_json(result, learner);
  json["consensus"] = edges_json(variables, learner.consensus);
  json["left_unoriented"] = arcs_json(variables, learner.left_unoriented);
  json["variability"] = variability_json(learner.variability, reduced_names);
  const DirectedVariability& arrows = learner.directed_variability;
  json["directed_variability"] = {{"total", arrows.total},
                                  {"normalized", arrows.normalized},
                                  {"presence", arrows.presence},
                                  {"direction", arrows.direction},
                                  {"mean_distance", or_null(arrows.mean_distance)}};
  add_figures(json, learner, &MeanFigure::of_learner, false);
  json["warnings"] = notices_json(learner.warnings);
  if (learner.accuracy) {
    Json& accuracy = json["accuracy"] = accuracy_json(learner.accuracy->consensus);
    accuracy["pr_auc"] = or_null(learner.accuracy->pr_auc);
    accuracy["replicates"] = accuracy_json(learner.accuracy->replicates);
    accuracy["network"] =
        learner.accuracy->network ? accuracy_json(*learner.accuracy->network) : Json();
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
  json["note"] = notice_or_null(comparison_note(comparison));
  add_figures(json, comparison, &MeanFigure::of_comparison, false);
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
    Json times{{"spec", learner.name}};
    add_figures(times, learner, &MeanFigure::of_learner, true);
    return times;
  });
  json["comparisons"] = json_array(result.comparisons, [&](const Comparison& comparison) {
    Json times = compared_learners(result, comparison);
    add_figures(times, comparison, &MeanFigure::of_comparison, true);
    return times;
  });
  return json;
}

}  // namespace

Json network_json(const BootstrapResult& result, const LearnerResult& learner) {
  if (!learner.network) return {};
  return json_array(*learner.network, [&](const GradedEdge& edge) {
    Json effect = effect_json(edge.effect);
    effect["words"] = effect_words(result.settings.variables, edge, whole_words);
    return Json{{"from", result.name(edge.from)}, {"to", result.name(edge.to)},
                {"directed", edge.directed},      {"strength", edge.strength},
                {"chance", or_null(edge.chance)}, {"verdict", name_of(edge.verdict)},
                {"doubts", edge.doubts},          {"effect", std::move(effect)},
                {"cause", name_of(edge.cause)},   {"rival", text_or_null(edge.rival)}};
  });
}

Json run_json(const BootstrapResult& result, const Json& data, const Json& settings,
              const Environment& environment) {
  Json json = json_document();
  json["data"] = data;
  json["settings"] = settings;
  json["environment"] = timed_environment_json(result, environment);
  json["checks"] = checks_json(result.settings.checks);
  json["learners"] = json_array(
      result.learners, [&](const LearnerResult& learner) { return learner_json(result, learner); });
  json["comparisons"] = json_array(result.comparisons, [&](const Comparison& comparison) {
    return comparison_json(result, comparison);
  });
  return json;
}

}  // namespace dagboot
