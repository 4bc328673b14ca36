#include "runs/saved_edges.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "exports/tables.hpp"
#include "runs/replicate_log.hpp"
#include "summary/edge_set.hpp"
#include "summary/edge_statistics.hpp"
#include "system/files.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

constexpr std::size_t largest_exported_covariance = 5000;

EdgeSet picked_edges(const RunSettings& settings, const EdgeSetOptions& options,
                     std::vector<std::string>& notices) {
  if (options.edges && options.node) {
    throw InputError("`edges` and `node` each pick the edges; give one of them");
  }
  EdgeSet edges(settings);
  if (options.edges) edges.restrict_to(*options.edges, options.edges_source);
  if (options.node) edges.restrict_to_node(*options.node, "`node`");
  if (const std::size_t fixed = edges.required_count() + edges.forbidden_count(); fixed > 0) {
    notices.push_back(fmt::format("the measures leave out {} that the run's constraints fix",
                                  counted(fixed, "edge")));
  }
  if (options.export_covariance && edges.size() > largest_exported_covariance) {
    throw InputError(fmt::format(
        "the covariance of {} edges is too large to export; pick at most {} with `edges` or `node`",
        edges.size(), largest_exported_covariance));
  }
  return edges;
}

std::vector<std::size_t> picked_learners(const RunSettings& settings,
                                         const EdgeSetOptions& options) {
  const std::vector<std::string>& names = settings.learners;
  if (options.learner) {
    const std::size_t position = std::ranges::find(names, *options.learner) - names.begin();
    if (position < names.size()) return {position};
    throw InputError(fmt::format("`learner` is '{}', but the run has only '{}'", *options.learner,
                                 fmt::join(names, "', '")));
  }
  if (names.size() > 1 && (options.export_indicators || options.export_covariance)) {
    throw InputError(fmt::format("an export is of one learner; pick one of '{}' with `learner`",
                                 fmt::join(names, "', '")));
  }
  std::vector<std::size_t> all(names.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

void export_if_asked(const std::optional<std::string>& path, const char* option,
                     const FileWriter& write) {
  if (!path) return;
  if (is_replicate_log(*path)) {
    throw InputError(fmt::format("{} would replace the run's log; choose another file", option));
  }
  std::error_code unknown;
  const std::filesystem::path folder = std::filesystem::path(*path).parent_path();
  if (path->empty() || std::filesystem::is_directory(*path, unknown) ||
      !(folder.empty() || is_directory(folder, unknown))) {
    throw InputError(
        fmt::format("{} is '{}', but must be a file in a folder that exists", option, *path));
  }
  write_file_atomically(*path, write);
}

}  // namespace

std::vector<EdgeSetStatistics> measure_saved_edges(const SavedRun& run,
                                                   const EdgeSetOptions& options,
                                                   std::vector<std::string>& notices) {
  const RunSettings& settings = run.header.settings;
  const EdgeSet edges = picked_edges(settings, options, notices);
  const EdgeNamer name = [&](std::size_t position) { return edges.name(position); };
  EdgeSetOptions tests = options;
  if (!tests.draws) tests.draws = settings.draws;
  if (!tests.seed) tests.seed = settings.seed;

  std::vector<EdgeSetStatistics> results;
  std::vector<ReplicateGraph> graphs(leading_job_count(run.jobs, settings, Job::Kind::replicate));
  for (const std::size_t learner : picked_learners(settings, options)) {
    for (std::size_t index = 0; index < graphs.size(); ++index) {
      graphs[index] = run.jobs.at({Job::Kind::replicate, index})[learner];
    }
    const IndicatorMatrix indicators = edges.indicators(graphs);
    export_if_asked(options.export_indicators, "`export_indicators`",
                    [&](std::ostream& out) { write_indicators(out, indicators, name); });
    export_if_asked(options.export_covariance, "`export_covariance`",
                    [&](std::ostream& out) { write_covariance(out, indicators); });
    results.push_back(edge_statistics(indicators, name, tests));
    results.back().spec = settings.learners[learner];
    if (edges.forbidden_count() > 0) results.back().joint_probability = 0;
  }
  return results;
}

}  // namespace dagboot
