#include <optional>
#include <utility>

#include <fmt/core.h>

#include "apps/cli/bootstrap_options.hpp"
#include "apps/cli/commands/commands.hpp"
#include "apps/cli/data_options.hpp"
#include "apps/cli/framework/console.hpp"
#include "apps/cli/framework/progress_bar.hpp"
#include "apps/cli/framework/signals.hpp"
#include "apps/cli/ranks/shared_work.hpp"
#include "apps/cli/run_output.hpp"
#include "apps/cli/shared_options.hpp"
#include "apps/common/folder/run_folder.hpp"
#include "apps/common/inputs.hpp"
#include "apps/common/json/data_json.hpp"
#include "apps/common/json/run_json.hpp"
#include "apps/common/text/phrases.hpp"

namespace dagboot {
namespace {

OptionGroup run_output_options() {
  return output_options(
      {{"--out", "DIR",
        "Keep the run here: a report, tables, graphs and every replicate. The same command "
        "carries on after an interruption, and more --replicates extend the run."},
       overwrite_option(),
       {"--shard", "I/N",
        "Compute only the I-th of N parts of the replicates, counted from 1, for `dagboot merge`."},
       json_option()});
}

std::optional<Shard> shard_of(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("--shard");
  if (!text) return std::nullopt;
  const std::size_t slash = text->find('/');
  if (slash == std::string::npos) {
    throw InputError(fmt::format("--shard is '{}', but must be I/N, such as 1/4", *text));
  }
  const Shard shard{parse_count("the I of --shard I/N", text->substr(0, slash)),
                    parse_count("the N of --shard I/N", text->substr(slash + 1))};
  if (shard.index > shard.count) {
    throw InputError(fmt::format("--shard is '{}', but I must be from 1 to N", *text));
  }
  if (!arguments.has("--out")) throw InputError("--shard needs --out, a folder for each shard");
  return shard;
}

struct PreparedRun {
  Replicator replicator;
  RunHeader header;
};

PreparedRun prepare_run(const Arguments& arguments) {
  const std::optional<Shard> shard = shard_of(arguments);
  const Learners learners = make_learners(arguments.all("--learner"));
  BootstrapOptions options = bootstrap_options_of(arguments);
  const Dataset data = read_data(arguments);
  options.should_stop = stop_on_signal();
  const Replicator replicator(data, learners, std::move(options));
  print_notices(replicator.settings().notices);
  print_detail("read " + table_text(data.table.row_count(), replicator.settings().variables));
  return {replicator,
          {.settings = replicator.settings(),
           .data = data_json(data),
           .specs = arguments.all("--learner"),
           .shard = shard,
           .command = arguments.command_line({"--out=", "--shard=", "--overwrite"}),
           .input = arguments.all("DATA").front(),
           .started_with_overwrite = arguments.has("--overwrite")}};
}

// `folder` and `ranks` may be null.
void compute_missing(const Replicator& replicator, SavedRun& run, RunFolder* folder, Ranks* ranks) {
  const std::vector<std::size_t> missing = run.missing();
  ProgressBar bar("replicates");
  const ProgressCallback report_progress = bar.callback();
  std::size_t done = 0;
  const ReplicateSink sink = [&](std::size_t index, Replicate replicate) {
    if (folder != nullptr) folder->append(index, replicate);
    run.replicates.emplace(index, std::move(replicate));
    if (report_progress) report_progress(++done, missing.size());
  };
  if (ranks == nullptr) return replicator.compute(missing, sink);
  lead_ranks(*ranks, replicator, run.header, missing, sink);
}

void finish_run(const Arguments& arguments, SavedRun& run, RunFolder* folder, std::size_t ranks) {
  if (run.header.shard) {
    folder->finish();
    return print_shard(arguments, run.header);
  }
  const BootstrapResult result = summarise(run.header.settings, run.take_leading_replicates(),
                                           {arguments.count("--threads"), stop_on_signal()});
  print_detail("summarised the replicates");
  Environment environment = environment_of(arguments, run.header.input);
  environment.processes = ranks;
  const bool needs_json = folder != nullptr || arguments.has("--json");
  const Json json = needs_json ? run_json(result, run.header.data, environment) : Json();
  if (folder != nullptr) folder->finish(result, json);
  print_run(arguments, result, run.header, json);
}

void lead_run(const Arguments& arguments, Ranks* ranks) {
  const PreparedRun prepared = prepare_run(arguments);
  SavedRun run{prepared.header};
  std::unique_ptr<RunFolder> folder;
  if (const auto path = arguments.text("--out")) {
    folder = std::make_unique<RunFolder>(*path, run);
    print_notices(folder->notices());
  }
  try {
    compute_missing(prepared.replicator, run, folder.get(), ranks);
    finish_run(arguments, run, folder.get(), ranks != nullptr ? ranks->size() : 1);
  } catch (const OutputClosed&) {
    throw;
  } catch (...) {
    if (folder) print_notice("the finished replicates are saved, and the same command carries on");
    throw;
  }
}

void run_bootstrap(const Arguments& arguments) {
  const std::optional<std::size_t> rank = launched_rank();
  if (!rank) return lead_run(arguments, nullptr);
  const std::unique_ptr<Ranks> ranks = join_ranks();
  if (!ranks) {
    if (*rank > 0) return;
    print_notice("this dagboot was built without MPI, so one rank does all the work");
    return lead_run(arguments, nullptr);
  }
  if (ranks->rank() > 0) {
    // Bad input ends the job while these ranks still wait, so it is reported once.
    const Assignment assignment = await_assignment(*ranks);
    set_verbosity(Verbosity::quiet);
    return work_on_assignment(*ranks, prepare_run(arguments).replicator, assignment);
  }
  if (arguments.text("DATA") == "-") {
    throw InputError("only one rank gets standard input; give the data as a file");
  }
  lead_run(arguments, ranks.get());
}

}  // namespace

Command run_command() {
  return {
      .name = "run",
      .summary = "Bootstrap the network: which edges hold, and how much it varies",
      .usages = {"DATA [OPTIONS]"},
      .description =
          "Learns a network from each of many resamples of the data. Reports how often each edge "
          "appears, the consensus network, how much the structure varies, and how the learners "
          "compare.",
      .groups = {data_options(), dialect_options(), resampling_options(), knowledge_options(),
                 measure_options(), run_output_options()},
      .sections =
          {learners_section(),
           {"Examples",
            "  dagboot run data.csv --out results\n"
            "  dagboot run data.csv --learner boss --learner gs:alpha=0.01 --replicates 500\n"
            "  dagboot run data.csv --tiers tiers.csv --json > result.json\n"}},
      .run = run_bootstrap};
}

}  // namespace dagboot
