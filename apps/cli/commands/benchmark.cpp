#include <optional>

#include <fmt/format.h>

#include "apps/cli/commands/commands.hpp"
#include "apps/cli/framework/console.hpp"
#include "apps/cli/framework/progress_bar.hpp"
#include "apps/cli/framework/signals.hpp"
#include "apps/cli/shared_options.hpp"
#include "apps/common/benchmark/benchmark_folder.hpp"
#include "apps/common/benchmark/benchmark_json.hpp"
#include "apps/common/benchmark/benchmark_networks.hpp"
#include "apps/common/benchmark/benchmark_text.hpp"
#include "apps/common/inputs.hpp"
#include "benchmark/settings.hpp"

namespace dagboot {
namespace {

OptionGroup benchmark_option_group() {
  return {"Benchmark",
          {{.name = "NETWORK",
            .help = "One or more BIF files, gzipped or not, or generated networks such as "
                    "random:nodes=50,degree=2,levels=3 and random:nodes=50,degree=2,gaussian.",
            .repeatable = true,
            .required = true},
           {.name = "--learner",
            .value = "SPEC",
            .help = "A learner from the list below; repeat it for each. Default: hc and gs.",
            .repeatable = true},
           {.name = "--rows",
            .value = "N,...",
            .help = "The sample sizes. Default: 500,5000.",
            .repeatable = true},
           {"--repeats", "R", "How many samples to draw for each network and size. Default: 5."},
           {"--replicates", "M", "How many resamples of each sample to learn from. Default: 50."},
           seed_option(),
           threads_option()}};
}

BenchmarkOptions benchmark_options_of(const Arguments& arguments) {
  BenchmarkOptions options;
  if (arguments.has("--rows")) options.rows = arguments.counts("--rows", 2);
  options.repeats = arguments.count("--repeats").value_or(options.repeats);
  options.replicates = arguments.count("--replicates").value_or(options.replicates);
  options.seed = seed_of(arguments);
  options.threads = arguments.count("--threads");
  return options;
}

void run_benchmark(const Arguments& arguments) {
  const Learners learners = make_learners(arguments.all("--learner"));
  BenchmarkOptions options = benchmark_options_of(arguments);
  const std::vector<std::string>& sources = arguments.all("NETWORK");
  const std::vector<NamedNetwork> networks = load_named_networks(sources, options.seed);
  const std::optional<std::string> out = arguments.text("--out");
  std::optional<BenchmarkFolder> folder;
  if (out) {
    folder.emplace(*out, resolve_benchmark_settings(networks, learners, options),
                   arguments.has("--overwrite"));
  }

  ProgressBar progress("replicates");
  options.on_progress = progress.callback();
  options.should_stop = stop_on_signal();
  const BenchmarkResult result = benchmark(networks, learners, options);
  const Environment environment =
      environment_of(arguments, fmt::format("{}", fmt::join(sources, " ")));
  if (folder) {
    folder->save(result, environment);
    print_notice(fmt::format("the results are in '{}'", out.value_or("")));
  }
  print_result(arguments.has("--json") ? json_text(benchmark_json(result, environment))
                                       : benchmark_text(result));
}

}  // namespace

Command benchmark_command() {
  return {
      .name = "benchmark",
      .summary = "Compare learners on samples from known networks",
      .usages = {"NETWORK... [OPTIONS]"},
      .description =
          "Draws samples from each network and bootstraps every learner on the same ones, with the "
          "variables in random orders. Reports accuracy against the true network, variability and "
          "time.",
      .groups = {benchmark_option_group(),
                 output_options(
                     {json_option(),
                      {"--out", "DIR",
                       "Write report.html, result.json and the tidy benchmark.csv here."},
                      {"--overwrite", "", "Replace another benchmark in that folder."}})},
      .sections =
          {learners_section(),
           {"Examples",
            "  dagboot benchmark alarm.bif child.bif --learner hc --learner boss --out bench\n"
            "  dagboot benchmark random:nodes=50,degree=2,gaussian --rows 100,1000,10000\n"}},
      .run = run_benchmark};
}

}  // namespace dagboot
