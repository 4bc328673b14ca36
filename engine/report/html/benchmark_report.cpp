#include "documents/environment_json.hpp"
#include "documents/graph_json.hpp"
#include "html/benchmark_answer.hpp"
#include "html/page.hpp"
#include "html/report.hpp"

namespace dagboot {
namespace {

Json benchmark_entry_data(const BenchmarkEntry& entry) {
  return {{"network", entry.network},
          {"learner", entry.learner},
          {"rows", entry.rows},
          {"skeleton_f1", estimate_json(entry.skeleton_f1)},
          {"shd", estimate_json(entry.shd)},
          {"replicate_skeleton_f1", estimate_json(entry.replicate_skeleton_f1)},
          {"edge_count", estimate_json(entry.edge_count)},
          {"distance", estimate_json(entry.distance)}};
}

Json benchmark_standing_data(const BenchmarkStanding& standing) {
  return {{"learner", standing.learner},
          {"skeleton_f1", estimate_json(standing.skeleton_f1)},
          {"behind_best", estimate_json(standing.behind_best)}};
}

Json benchmark_network_data(const NamedNetwork& named) {
  return {{"name", named.name},
          {"variables", named.network.dag().size()},
          {"arcs", named.network.dag().arcs().size()}};
}

}  // namespace

std::string render_benchmark_report(const BenchmarkResult& result, const Environment& environment) {
  const BenchmarkSettings& settings = result.settings;
  const Json report{{"kind", "benchmark"},
                    {"networks", json_array(settings.networks, benchmark_network_data)},
                    {"learners", settings.learners},
                    {"rows", settings.rows},
                    {"repeats", settings.repeats},
                    {"replicates", settings.replicates},
                    {"seed", std::to_string(settings.seed)},
                    {"entries", json_array(result.entries, benchmark_entry_data)},
                    {"ranking", json_array(result.ranking, benchmark_standing_data)}};
  Json timed = environment_json(environment);
  timed["entry_seconds"] = json_array(
      result.entries, [](const BenchmarkEntry& entry) { return estimate_json(entry.seconds); });
  return assemble_page(answer_benchmark(result), report, timed);
}

}  // namespace dagboot
