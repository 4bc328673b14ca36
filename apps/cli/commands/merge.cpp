#include <filesystem>

#include <fmt/format.h>

#include "commands/commands.hpp"
#include "commands/findings.hpp"
#include "commands/task_options.hpp"
#include "framework/console.hpp"
#include "framework/signals.hpp"

namespace dagboot {
namespace {

void merge_shards(const Arguments& arguments) {
  Request request = request_of(Task::summarize, arguments);
  if (!request.folder) throw InputError("--out is missing; see `dagboot merge --help`");
  const std::vector<std::string>& shards = arguments.all("DIR");
  for (const std::string& folder : shards) {
    std::error_code unknown;
    if (!std::filesystem::equivalent(folder, *request.folder, unknown)) continue;
    throw InputError(
        fmt::format("'{}' is both a shard and --out; merge into another folder", *request.folder));
  }
  Study study = Study::merge({shards.begin(), shards.end()});
  request.summary.should_stop = stop_on_signal();
  deliver_findings(std::move(study).summarize(request.summary), request, arguments);
}

}  // namespace

Command merge_command() {
  const Option shards{.name = "DIR",
                      .help = "The folder of each shard, in any order.",
                      .repeatable = true,
                      .required = true};
  return {
      .name = "merge",
      .summary = "Join the shards of one run",
      .usages = {"DIR... --out DIR [OPTIONS]"},
      .description =
          "Joins the folders that `dagboot run --shard I/N` wrote into exactly the "
          "result of a single run, or summarises one finished run anew. It does not need the data.",
      .groups = options_of(Task::summarize, {{"Shards", {shards}}}),
      .sections = {{"Example",
                    "  dagboot run data.csv --shard 1/2 --out shards/1\n"
                    "  dagboot run data.csv --shard 2/2 --out shards/2\n"
                    "  dagboot merge shards/* --out results\n"}},
      .run = merge_shards};
}

}  // namespace dagboot
