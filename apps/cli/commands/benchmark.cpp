#include <optional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/commands.hpp"
#include "commands/task_options.hpp"
#include "framework/console.hpp"
#include "framework/progress_bar.hpp"
#include "framework/signals.hpp"

namespace dagboot {
namespace {

OptionGroup network_operands() {
  return {"Networks",
          {{.name = "NETWORK",
            .help = "One or more networks' files, gzipped or not, or generated networks such as "
                    "random:nodes=50,degree=2,levels=3 and random:nodes=50,degree=2,gaussian.",
            .repeatable = true,
            .required = true}}};
}

void run_benchmark(const Arguments& arguments) {
  Request request = request_of(Task::benchmark, arguments);
  BenchmarkOptions& options = request.benchmark;
  const std::vector<std::string>& sources = arguments.all("NETWORK");
  const std::vector<NamedNetwork> networks = load_named_networks(sources, options.seed);
  std::optional<BenchmarkFolder> folder;
  if (request.folder)
    folder.emplace(*request.folder, networks, request.learners, options, request.study.overwrite);

  ProgressBar progress("replicates");
  options.on_progress = progress.callback();
  options.should_stop = stop_on_signal();
  const BenchmarkResult result = benchmark(networks, request.learners, options);

  const Environment environment =
      environment_of(arguments, fmt::to_string(fmt::join(sources, " ")), options.threads);
  if (folder) {
    folder->save(result, environment);
    print_notice(fmt::format("the results are in '{}'", request.folder.value_or("")));
  }
  print_result(arguments.has("--json") ? to_json(result, environment) : to_text(result));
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
      .groups = options_of(Task::benchmark, {network_operands()}),
      .sections =
          {learners_section(),
           {"Examples",
            "  dagboot benchmark alarm.bif child.bif --learner hc --learner boss --out bench\n"
            "  dagboot benchmark random:nodes=50,degree=2,gaussian --rows 100,1000,10000\n"}},
      .run = run_benchmark};
}

}  // namespace dagboot
