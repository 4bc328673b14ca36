#include <filesystem>

#include <fmt/core.h>

#include "apps/cli/commands/commands.hpp"
#include "apps/cli/framework/signals.hpp"
#include "apps/cli/run_output.hpp"
#include "apps/cli/shared_options.hpp"
#include "apps/common/folder/run_folder.hpp"
#include "apps/common/folder/shards.hpp"
#include "apps/common/json/run_json.hpp"

namespace dagboot {
namespace {

void merge_shards(const Arguments& arguments) {
  const std::string& out = arguments.all("--out").front();
  for (const std::string& folder : arguments.all("DIR")) {
    std::error_code unknown;
    if (!std::filesystem::equivalent(folder, out, unknown)) continue;
    throw InputError(fmt::format("'{}' is both a shard and --out; merge into another folder", out));
  }
  SavedRun run = join_shards(arguments.all("DIR"));
  run.header.started_with_overwrite = arguments.has("--overwrite");
  const BootstrapResult result = summarise(run.header.settings, run.take_leading_replicates(),
                                           {arguments.count("--threads"), stop_on_signal()});
  // The report shows the command that reproduces the run, which a merge does not.
  Environment environment = environment_of(arguments, run.header.input);
  environment.command = run.header.command;
  const Json json = run_json(result, run.header.data, environment);
  save_run(out, run.header, result, json);
  print_run(arguments, result, run.header, json);
}

}  // namespace

Command merge_command() {
  const Option shards{.name = "DIR",
                      .help = "The folder of each shard, in any order.",
                      .repeatable = true,
                      .required = true};
  const Option out{
      .name = "--out", .value = "DIR", .help = "The folder of the whole run.", .required = true};
  return {.name = "merge",
          .summary = "Join the shards of one run",
          .usages = {"DIR... --out DIR [OPTIONS]"},
          .description =
              "Joins the folders that `dagboot run --shard I/N` wrote into exactly the "
              "result of a single run. It does not need the data.",
          .groups = {{"Shards", {shards, threads_option()}},
                     output_options({out, overwrite_option(), json_option()})},
          .sections = {{"Example",
                        "  dagboot run data.csv --shard 1/2 --out shards/1\n"
                        "  dagboot run data.csv --shard 2/2 --out shards/2\n"
                        "  dagboot merge shards/* --out results\n"}},
          .run = merge_shards};
}

}  // namespace dagboot
