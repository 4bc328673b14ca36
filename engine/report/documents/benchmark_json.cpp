#include "documents/benchmark_json.hpp"

#include "documents/environment_json.hpp"
#include "documents/graph_json.hpp"
#include "jobs/fingerprint.hpp"

namespace dagboot {
namespace {

Json entry_key_json(const BenchmarkSettings& settings, const BenchmarkEntry& entry) {
  return {{"network", settings.networks[entry.network].name},
          {"rows", entry.rows},
          {"learner", settings.learners[entry.learner]}};
}

Json entry_summary_json(const BenchmarkSettings& settings, const BenchmarkEntry& entry) {
  Json json = entry_key_json(settings, entry);
  json["skeleton_f1"] = estimate_json(entry.skeleton_f1);
  json["shd"] = estimate_json(entry.shd);
  json["replicate_skeleton_f1"] = estimate_json(entry.replicate_skeleton_f1);
  json["edge_count"] = estimate_json(entry.edge_count);
  json["distance"] = estimate_json(entry.distance);
  return json;
}

}  // namespace

Json benchmark_settings_json(const BenchmarkSettings& settings) {
  const auto network_json = [](const NamedNetwork& named) {
    return Json{{"name", named.name},
                {"nodes", named.network.dag().size()},
                {"arcs", named.network.dag().arcs().size()},
                {"hash", fingerprint(named.network)}};
  };
  return {{"networks", json_array(settings.networks, network_json)},
          {"learners", settings.learners},
          {"rows", settings.rows},
          {"repeats", settings.repeats},
          {"replicates", settings.replicates},
          {"seed", settings.seed}};
}

Json benchmark_trial_json(const BenchmarkSettings& settings, const BenchmarkEntry& entry,
                          std::size_t repeat) {
  const BenchmarkTrial& trial = entry.trials[repeat];
  Json json = entry_key_json(settings, entry);
  json["repeat"] = repeat + 1;
  json["seed"] = trial.seed;
  json.update(accuracy_json(trial.accuracy.consensus));
  json["pr_auc"] = or_null(trial.accuracy.pr_auc);
  const Json of_replicates = accuracy_json(trial.accuracy.replicates);
  for (const auto& item : of_replicates.items()) json["replicate_" + item.key()] = item.value();
  json["consensus_edges"] = trial.consensus_edges;
  json["mean_edges"] = trial.mean_edges;
  json["mean_distance"] = or_null(trial.mean_distance);
  json["normalized_total_variance"] = trial.normalized_total_variance;
  json["evaluations"] = or_null(trial.evaluations);
  return json;
}

std::string to_json(const BenchmarkResult& result, const Environment& environment) {
  const BenchmarkSettings& settings = result.settings;
  Json json = json_document();
  json["settings"] = benchmark_settings_json(settings);
  json["environment"] = environment_json(environment);
  json["environment"]["summary"] = json_array(result.entries, [&](const BenchmarkEntry& entry) {
    Json times = entry_key_json(settings, entry);
    times["seconds_per_replicate"] = estimate_json(entry.seconds);
    return times;
  });
  json["ranking"] = json_array(result.ranking, [&](const BenchmarkStanding& standing) {
    return Json{{"learner", settings.learners[standing.learner]},
                {"skeleton_f1", estimate_json(standing.skeleton_f1)},
                {"behind_best", estimate_json(standing.behind_best)}};
  });
  json["summary"] = json_array(result.entries, [&](const BenchmarkEntry& entry) {
    return entry_summary_json(settings, entry);
  });
  Json& trials = json["results"] = Json::array();
  for (const BenchmarkEntry& entry : result.entries) {
    for (std::size_t repeat = 0; repeat < entry.trials.size(); ++repeat) {
      trials.push_back(benchmark_trial_json(settings, entry, repeat));
    }
  }
  return json_text(json);
}

}  // namespace dagboot
