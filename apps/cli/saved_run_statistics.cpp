#include "apps/cli/saved_run_statistics.hpp"

#include <algorithm>
#include <filesystem>
#include <numeric>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "apps/cli/framework/console.hpp"
#include "apps/cli/framework/signals.hpp"
#include "apps/common/exports/tables.hpp"
#include "apps/common/folder/replicate_log.hpp"
#include "apps/common/text/phrases.hpp"
#include "summary/edge_set.hpp"
#include "system/files.hpp"
#include "table/side_files.hpp"

namespace dagboot {
namespace {

constexpr std::size_t largest_exported_covariance = 5000;

std::vector<Replicate> usable_replicates(SavedRun& run, const std::string& folder) {
  if (run.header.shard && run.header.shard->count > 1) {
    throw InputError(
        fmt::format("'{}' holds only shard {}/{}; join the shards with `dagboot merge`", folder,
                    run.header.shard->index, run.header.shard->count));
  }
  std::vector<Replicate> replicates = run.take_leading_replicates();
  if (replicates.size() == run.header.settings.replicates) return replicates;
  const std::string unfinished =
      fmt::format("the run in '{}' is unfinished or damaged, and its command completes it", folder);
  if (replicates.empty()) throw InputError(unfinished);
  print_notice(fmt::format("{}; this is from the first {} of its {} replicates", unfinished,
                           replicates.size(), run.header.settings.replicates));
  return replicates;
}

EdgeSet picked_edges(const Arguments& arguments, const RunSettings& settings) {
  if (arguments.has("--edges") && arguments.has("--node")) {
    throw InputError("--edges and --node each pick the edges; give one of them");
  }
  EdgeSet edges(settings);
  if (const auto path = arguments.text("--edges")) edges.restrict_to(read_arcs(*path), *path);
  if (const auto name = arguments.text("--node")) edges.restrict_to_node(*name, "--node");
  if (const std::size_t fixed = edges.required_count() + edges.forbidden_count(); fixed > 0) {
    print_notice(fmt::format("the measures leave out {} that the run's constraints fix",
                             counted(fixed, "edge")));
  }
  return edges;
}

std::vector<std::size_t> picked_learners(const Arguments& arguments, const RunSettings& settings) {
  const std::vector<std::string>& names = settings.learners;
  if (const auto spec = arguments.text("--learner")) {
    const std::size_t position = std::ranges::find(names, *spec) - names.begin();
    if (position < names.size()) return {position};
    throw InputError(fmt::format("--learner is '{}', but the run has only '{}'", *spec,
                                 fmt::join(names, "', '")));
  }
  if (names.size() > 1 &&
      (arguments.has("--export-indicators") || arguments.has("--export-covariance"))) {
    throw InputError(fmt::format("an export is of one learner; pick one of '{}' with --learner",
                                 fmt::join(names, "', '")));
  }
  std::vector<std::size_t> all(names.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

void export_if_asked(const Arguments& arguments, const char* option, const FileWriter& write) {
  const std::optional<std::string> path = arguments.text(option);
  if (!path) return;
  std::error_code unknown;
  if (equivalent(log_path(arguments.all("DIR").front()), *path, unknown)) {
    throw InputError(fmt::format("{} would replace the run's log; choose another file", option));
  }
  const std::filesystem::path folder = std::filesystem::path(*path).parent_path();
  if (path->empty() || std::filesystem::is_directory(*path, unknown) ||
      !(folder.empty() || is_directory(folder, unknown))) {
    throw InputError(
        fmt::format("{} is '{}', but must be a file in a folder that exists", option, *path));
  }
  write_file_atomically(*path, write);
}

}  // namespace

OptionGroup saved_run_options() {
  return {"A saved run",
          {{"DIR", "", "The folder that `dagboot run --out` wrote."},
           {"--edges", "FILE", "Only these edges, as CSV with the columns from,to."},
           {"--node", "NAME", "Only the edges that this variable could have."},
           {"--learner", "SPEC", "Only this learner of the run."},
           {"--export-indicators", "FILE", "Write the 0/1 matrix of those edges as CSV."},
           {"--export-covariance", "FILE",
            "Write their covariance matrix as CSV, in the same order."}}};
}

std::vector<EdgeSetStatistics> measure_saved_run(const Arguments& arguments) {
  const std::string& folder = arguments.all("DIR").front();
  SavedRun run = read_saved_run(folder);
  const RunSettings& settings = run.header.settings;
  std::vector<Replicate> replicates = usable_replicates(run, folder);
  const EdgeSet edges = picked_edges(arguments, settings);
  if (arguments.has("--export-covariance") && edges.size() > largest_exported_covariance) {
    throw InputError(
        fmt::format("the covariance of {} edges is too large to export; pick at most "
                    "{} with --edges or --node",
                    edges.size(), largest_exported_covariance));
  }
  const VariabilityOptions options{
      .draws = arguments.has("--draws") ? arguments.count("--draws", 0) : settings.draws,
      .seed = arguments.count("--seed", 0).value_or(settings.seed),
      .edge_name = [&](std::size_t position) { return edges.name(position); },
      .should_stop = stop_on_signal()};

  std::vector<EdgeSetStatistics> results;
  for (const std::size_t learner : picked_learners(arguments, settings)) {
    std::vector<ReplicateGraph> graphs;
    graphs.reserve(replicates.size());
    for (Replicate& replicate : replicates) graphs.push_back(std::move(replicate[learner]));
    const IndicatorMatrix indicators = edges.indicators(graphs);
    export_if_asked(arguments, "--export-indicators", [&](std::ostream& out) {
      write_indicators(out, indicators, options.edge_name);
    });
    export_if_asked(arguments, "--export-covariance",
                    [&](std::ostream& out) { write_covariance(out, indicators); });
    results.push_back(edge_set_statistics(indicators, options));
    results.back().spec = settings.learners[learner];
    if (edges.forbidden_count() > 0) results.back().joint_probability = 0;
  }
  return results;
}

}  // namespace dagboot
