#include <algorithm>
#include <utility>

#include "diagnostics.hpp"
#include "documents/graph_json.hpp"
#include "documents/total_effect_json.hpp"
#include "html/network_data.hpp"
#include "html/page.hpp"
#include "html/report.hpp"
#include "html/run_answer.hpp"
#include "prose/doubt.hpp"
#include "prose/network_text.hpp"
#include "summary/measures.hpp"
#include "text/short_names.hpp"

namespace dagboot {
namespace {

// The bins close on the side away from 1/2, as the classes of edges do.
Json strength_histogram_data(const LearnerResult& learner) {
  constexpr std::size_t bins = 20;
  std::vector<std::size_t> counts(bins);
  for (const EdgeStrength& edge : learner.edges) {
    const double position = edge.strength * bins + (edge.strength > 0.5 ? 1e-9 : -1e-9);
    ++counts[std::min(static_cast<std::size_t>(position), bins - 1)];
  }
  return counts;
}

Json substitution_data(const BootstrapResult& result, const LearnerResult& learner) {
  const auto ends = [&](std::size_t column) {
    const Arc pair = result.columns.pair(column);
    return Json::array({pair.from, pair.to});
  };
  return json_array(find_substitutions(learner.indicators, 16), [&](const Substitution& pair) {
    return Json{{"first", ends(pair.first)},
                {"second", ends(pair.second)},
                {"covariance", pair.covariance},
                {"either", pair.either},
                {"both", pair.both}};
  });
}

Json spectrum_data(const LearnerResult& learner) {
  const Spectrum spectrum = covariance_spectrum(learner.indicators);
  const auto brief = [](double value) { return to_decimals(value, 7); };
  return {{"eigenvalues", json_array(spectrum.eigenvalues, brief)},
          {"replicates", spectrum.replicates}};
}

Json convergence_data(const LearnerResult& learner) {
  return json_array(trace_convergence(learner.indicators), [](const ConvergencePoint& point) {
    Json data = Json::array({point.replicates, to_decimals(point.mean_distance, 4)});
    if (point.interval) {
      data.push_back(to_decimals(point.interval->lower, 4));
      data.push_back(to_decimals(point.interval->upper, 4));
    }
    return data;
  });
}

// Each measure on all edges where its test says something, and otherwise on the reduced set.
Json null_data(const Variability& variability, std::uint64_t seed) {
  const NullDistributions all = null_distributions(variability, seed);
  const NullDistributions reduced = null_distributions(variability.reduced, seed);
  const auto data_of = [&](std::optional<NullDistribution> NullDistributions::*measure) -> Json {
    const bool use_all = (all.*measure).value_or(NullDistribution{}).observed.has_value();
    const std::optional<NullDistribution>& null = use_all ? all.*measure : reduced.*measure;
    if (!null) return {};
    return {
        {"reduced", !use_all},
        {"edges", use_all ? variability.edges : variability.reduced.edges},
        {"observed", or_null(null->observed)},
        {"lower", null->range.lower},
        {"upper", null->range.upper},
        {"shares", json_array(null->shares, [](double share) { return to_decimals(share, 5); })},
        {"draws", null->draws}};
  };
  return {{"total", data_of(&NullDistributions::total)},
          {"generalized", data_of(&NullDistributions::generalized)},
          {"frobenius", data_of(&NullDistributions::frobenius)}};
}

// `summary` is the learner's entry in the run's JSON, whose long lists are replaced or dropped.
Json learner_data(const BootstrapResult& result, const LearnerResult& learner, const Json& summary,
                  const StopCheck& should_stop) {
  Json data = json_object(22 + mean_figures().size());
  for (const char* key :
       {"spec", "variability", "directed_variability", "accuracy", "hidden_factors", "outcome"})
    data[key] = summary.value(key, Json());
  for (const MeanFigure& figure : mean_figures()) {
    if (figure.topic == MeanFigure::Topic::time) continue;
    data[figure.key] = estimate_json(figure.of_learner.of(learner));
  }
  data["variability"]["reduced"].erase("edge_names");
  data["consensus_size"] = learner.consensus.size();
  data["edges_found"] = learner.edges.size();
  data["edges"] = edge_list_data(learner);
  data["network"] = graded_edge_data(result, learner);
  data["axes"] = axes_data(result, learner);
  data["layout"] = layout_data(result, learner, should_stop);
  data["histogram"] = strength_histogram_data(learner);
  data["substitutions"] = substitution_data(result, learner);
  data["spectrum"] = spectrum_data(learner);
  data["convergence"] = convergence_data(learner);
  data["nulls"] = null_data(learner.variability, result.settings.seed);
  return data;
}

// How the page is to show each figure.
Json figures_data() {
  const auto mean = [](const MeanFigure& figure) {
    return Json{{"key", figure.key},
                {"title", figure.title},
                {"hint", text_or_null(figure.hint)},
                {"decimals", figure.decimals},
                {"timed", figure.topic == MeanFigure::Topic::time}};
  };
  const auto accuracy = [](const AccuracyFigure& figure) {
    return Json{{"key", figure.key},
                {"title", figure.heading},
                {"hint", text_or_null(figure.hint)},
                {"decimals", figure.decimals}};
  };
  Json variability = Json::object();
  for (const VariabilityFigure& figure : variability_figures)
    variability[figure.key] = figure.title;
  return {{"means", json_array(mean_figures(), mean)},
          {"accuracy", json_array(accuracy_figures, accuracy)},
          {"variability", std::move(variability)}};
}

Json settings_data(Json settings) {
  // JavaScript's numbers cannot hold every seed.
  settings["seed"] = settings["seed"].dump();
  for (Json& list : settings["constraints"]) list = list.size();
  return settings;
}

}  // namespace

std::string render_run_report(const BootstrapResult& result, const Json& json,
                              const StopCheck& should_stop) {
  Json report = json_object(13);
  report["kind"] = "run";
  report["settled_share"] = settled_share;
  report["figures"] = figures_data();
  report["replicates_text"] = replicates_text(result.settings);
  report["data"] = json.at("data");
  report["settings"] = settings_data(json.at("settings"));
  report["comparisons"] = json.at("comparisons");
  if (result.effect) {
    Json& effect = report["effect"] = total_effect_json(result, json);
    for (const char* key : {"data", "settings", "environment"}) effect.erase(key);
  }
  report["names"] =
      json_array(result.settings.variables, [](const Variable& variable) { return variable.name; });
  for (Node node = 0; node < result.settings.variables.size(); ++node)
    report["labels"].push_back(short_name(result.settings.variables, node, 36));
  for (std::size_t i = 0; i < result.learners.size(); ++i) {
    report["learners"].push_back(
        learner_data(result, result.learners[i], json.at("learners").at(i), should_stop));
    report["learners"].back()["classes"] = replicate_classes_data(result, i);
  }
  return assemble_page(answer_run(result, Spelling::command_line), report, json.at("environment"));
}

std::string render_run_answer(const BootstrapResult& result, Spelling spelling) {
  return answer_snippet(answer_run(result, spelling));
}

}  // namespace dagboot
