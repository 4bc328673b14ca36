#include <algorithm>
#include <array>

#include "commands/commands.hpp"
#include "commands/task_options.hpp"
#include "framework/console.hpp"
#include "framework/signals.hpp"

namespace dagboot {
namespace {

OptionGroup edge_sources() {
  return {"Replicates",
          {{"DIR", "", "The folder of a saved run."},
           {"--indicators", "FILE",
            "A 0/1 matrix with a header: a row per replicate, a column per edge."},
           {"--covariance", "FILE", "The covariance matrix of such columns, without a header."},
           {"--replicates", "M", "How many replicates the covariance matrix is from."}}};
}

void require_one_source(const Arguments& arguments) {
  const auto is_given = [&](const char* name) { return arguments.has(name); };
  if (std::ranges::count_if(std::array{"DIR", "--indicators", "--covariance"}, is_given) != 1) {
    throw InputError("stats needs exactly one of a run's folder, --indicators and --covariance");
  }
  if (arguments.has("--covariance") && !arguments.has("--replicates")) {
    throw InputError("--covariance needs --replicates, the number that the matrix is from");
  }
  if (arguments.has("--replicates") && !arguments.has("--covariance")) {
    throw InputError("--replicates only goes with --covariance; remove it");
  }
  if (arguments.has("DIR")) return;
  const std::vector<OptionDescription> of_matrices = describe_options(Task::variability);
  for (const OptionDescription& option : describe_options(Task::stats)) {
    const std::string flag = spell_options('`' + option.name + '`', Spelling::command_line);
    if (!arguments.has(flag) ||
        std::ranges::count(of_matrices, option.name, &OptionDescription::name) > 0)
      continue;
    throw InputError(flag + " only goes with a run's folder; remove it");
  }
}

std::vector<EdgeSetStatistics> measure_source(const Arguments& arguments, EdgeSetOptions options) {
  options.should_stop = stop_on_signal();
  if (const auto path = arguments.text("--indicators"))
    return {measure_edges(read_indicators(*path), options)};
  if (const auto path = arguments.text("--covariance")) {
    const std::size_t replicates = arguments.count("--replicates").value_or(0);
    return {measure_edges(read_covariance(*path), replicates, options)};
  }
  Study study = Study::load(arguments.all("DIR").front());
  std::vector<EdgeSetStatistics> results = study.measure_edges(options);
  print_notices(study.notices());
  return results;
}

void measure_edge_sets(const Arguments& arguments) {
  require_one_source(arguments);
  const EdgeSetOptions options = request_of(Task::stats, arguments).edge_set;
  const std::vector<EdgeSetStatistics> results = measure_source(arguments, options);
  print_result(arguments.has("--json")
                   ? to_json(results, environment_of(arguments, "", options.threads))
                   : to_text(results));
}

}  // namespace

Command stats_command() {
  return {
      .name = "stats",
      .summary = "Measure and test the variability of a set of edges",
      .usages = {"DIR [--edges FILE | --node NAME] [OPTIONS]", "--indicators FILE [OPTIONS]",
                 "--covariance FILE --replicates M [OPTIONS]"},
      .description =
          "Tells how likely a set of edges is to appear together and how much it varies between "
          "replicates, and tests that against coin flips. For a saved run nothing is learned "
          "again.",
      .groups = options_of(Task::stats, {edge_sources()}),
      .sections = {{"Examples",
                    "  dagboot stats results --node Smoking\n"
                    "  dagboot stats results --learner hc --export-indicators indicators.csv\n"}},
      .run = measure_edge_sets};
}

}  // namespace dagboot
