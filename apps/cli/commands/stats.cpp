#include <algorithm>
#include <array>

#include "apps/cli/commands/commands.hpp"
#include "apps/cli/framework/console.hpp"
#include "apps/cli/framework/signals.hpp"
#include "apps/cli/saved_run_statistics.hpp"
#include "apps/cli/shared_options.hpp"
#include "apps/common/json/variability_json.hpp"
#include "apps/common/text/stats_text.hpp"
#include "system/threads.hpp"
#include "table/side_files.hpp"

namespace dagboot {
namespace {

VariabilityOptions variability_options_of(const Arguments& arguments) {
  return {.draws = arguments.count("--draws", 0),
          .seed = seed_of(arguments),
          .should_stop = stop_on_signal()};
}

EdgeSetStatistics measure_indicators(const Arguments& arguments) {
  const NamedIndicators indicators = read_indicators(*arguments.text("--indicators"));
  VariabilityOptions options = variability_options_of(arguments);
  options.edge_name = [&](std::size_t column) { return indicators.names[column]; };
  return edge_set_statistics(indicators.matrix, options);
}

EdgeSetStatistics measure_covariance(const Arguments& arguments) {
  const std::size_t replicates = *arguments.count("--replicates");
  const auto covariance = read_covariance(*arguments.text("--covariance"));
  return edge_set_statistics(covariance, replicates, variability_options_of(arguments));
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
  for (const Option& option : saved_run_options().options) {
    if (!arguments.has(option.name) || arguments.has("DIR")) continue;
    throw InputError(option.name + " only goes with a run's folder; remove it");
  }
}

std::vector<EdgeSetStatistics> measure_source(const Arguments& arguments) {
  if (arguments.has("DIR")) return measure_saved_run(arguments);
  if (arguments.has("--indicators")) return {measure_indicators(arguments)};
  return {measure_covariance(arguments)};
}

void measure_edge_sets(const Arguments& arguments) {
  require_one_source(arguments);
  std::vector<EdgeSetStatistics> results;
  with_threads(arguments.count("--threads"), [&] { results = measure_source(arguments); });
  print_result(arguments.has("--json")
                   ? json_text(stats_json(results, environment_of(arguments, "")))
                   : stats_text(results));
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
          "again, and --draws and --seed default to the run's.",
      .groups = {saved_run_options(),
                 {"Replicates from elsewhere",
                  {{"--indicators", "FILE",
                    "A 0/1 matrix with a header: a row per replicate, a column per edge."},
                   {"--covariance", "FILE",
                    "The covariance matrix of such columns, without a header."},
                   {"--replicates", "M", "How many replicates the covariance matrix is from."}}},
                 {"Tests", {draws_option(), seed_option(), threads_option()}},
                 output_options({json_option()})},
      .sections = {{"Examples",
                    "  dagboot stats results --node Smoking\n"
                    "  dagboot stats results --learner hc --export-indicators indicators.csv\n"}},
      .run = measure_edge_sets};
}

}  // namespace dagboot
