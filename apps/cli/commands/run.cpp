#include <algorithm>
#include <chrono>
#include <optional>
#include <thread>
#include <utility>

#include <fmt/format.h>

#include "commands/commands.hpp"
#include "commands/findings.hpp"
#include "commands/task_options.hpp"
#include "framework/console.hpp"
#include "framework/progress_bar.hpp"
#include "framework/signals.hpp"
#include "ranks/launch.hpp"
#include "system/threads.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

// `run.should_stop` is left to the last moment, since reading cannot stop in order.
Study study_of(Request request, const Arguments& arguments) {
  const std::string& input = arguments.all("DATA").front();
  const Dataset data = read_dataset(input, request.reading);
  print_reading_notices(data.notices);
  print_detail("read " + table_text(data.table.row_count(), data.table.variables()));

  request.run.should_stop = stop_on_signal();
  request.study.environment = environment_of(arguments, input, request.run.threads);
  request.study.shared_command = arguments.command_line({"--out=", "--shard=", "--overwrite"});
  if (!request.folder) return {data, request.learners, request.run, request.study};
  return Study::open(*request.folder, data, request.learners, request.run, request.study);
}

void print_shard(const Arguments& arguments, const Study& study, Shard shard) {
  print_result(arguments.has("--json")
                   ? study.json()
                   : fmt::format("Shard {}/{} is done. `dagboot merge` joins it with the others.\n",
                                 shard.index, shard.count));
}

std::string advice_on_time(const Request& request) {
  std::string advice = request.learners.size() > 1 ? "one --learner, " : "";
  advice += "fewer --replicates or fewer --columns would shorten it";
  return advice + (request.folder ? ", and it carries on if you stop it"
                                  : ", and with --out it can be stopped and carried on");
}

// `ranks` may be null.
void lead_run(Task task, const Arguments& arguments, Ranks* ranks) {
  Request request = request_of(task, arguments);
  std::optional<ProgressBar> bar;
  request.run.on_progress = bar.emplace("replicates").callback();
  Study study = study_of(request, arguments);
  print_notices(study.notices());
  bar->start(study.remaining(),
             resolve_threads(request.run.threads) * (ranks != nullptr ? ranks->size() : 1),
             advice_on_time(request));
  try {
    ranks != nullptr ? study.run(*ranks) : study.run();
    if (const std::optional<Shard> shard = study.shard())
      return print_shard(arguments, study, *shard);
    deliver_findings(std::move(study).summarize({.should_stop = stop_on_signal()}), request,
                     arguments);
  } catch (const OutputClosed&) {
    throw;
  } catch (...) {
    bar.reset();
    if (request.folder)
      print_notice("the finished replicates are saved, and the same command carries on");
    throw;
  }
}

// False once the ranks have parted, because their commands differ as those of shards do.
bool share_one_command(Ranks& ranks, const std::string& command) {
  bool all_agree = ranks.broadcast(command) == command;
  if (ranks.rank() > 0) ranks.send_to_first(all_agree ? "same" : "other");
  for (std::size_t answers = 1; ranks.rank() == 0 && answers < ranks.size();) {
    if (const std::optional<std::string> answer = ranks.receive()) {
      ++answers;
      all_agree = all_agree && answer == "same";
    } else {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }
  if (ranks.broadcast(all_agree ? "same" : "other") == "same") return true;
  ranks.leave();
  return false;
}

void run_study(Task task, const Arguments& arguments) {
  const std::optional<std::size_t> rank = launched_rank();
  if (!rank) return lead_run(task, arguments, nullptr);

  const std::unique_ptr<Ranks> ranks = join_ranks();
  if (ranks ? !share_one_command(*ranks,
                                 arguments.command_line({"--threads=", "--quiet", "--verbose"}))
            : arguments.has("--shard")) {
    return lead_run(task, arguments, nullptr);
  }
  if (!ranks) {
    if (*rank > 0) return;
    print_notice("this dagboot was built without MPI, so one rank does all the work");
    return lead_run(task, arguments, nullptr);
  }
  if (ranks->rank() > 0) {
    return Study::assist(*ranks, [&] {
      set_verbosity(Verbosity::quiet);
      Request request = request_of(task, arguments);
      request.folder.reset();
      return study_of(std::move(request), arguments);
    });
  }
  if (arguments.text("DATA") == "-") {
    throw InputError("only one rank gets standard input; give the data as a file");
  }
  lead_run(task, arguments, ranks.get());
}

}  // namespace

Command analyze_command() {
  return {
      .name = "analyze",
      .summary = "Find the network in a data file, and which of its edges to trust",
      .usages = {"DATA [OPTIONS]"},
      .description =
          "Checks the data, learns a network from all rows, and calls each edge firm, likely or "
          "doubtful by how often it comes back in random halves of the rows and in shuffled "
          "copies. It is run with other defaults, which may get better from release to release.",
      .groups = options_of(Task::analyze, {data_operand()}),
      .sections = {learners_section(),
                   {"Examples",
                    "  dagboot analyze data.csv --out results\n"
                    "  dagboot analyze visits.xlsx --cluster patient --na -999\n"}},
      .run = [](const Arguments& arguments) { run_study(Task::analyze, arguments); }};
}

Command effect_command() {
  return {.name = "effect",
          .summary = "Estimate how much one variable would change with another",
          .usages = {"DATA --from A --to B [OPTIONS]"},
          .description =
              "Gives the total effect of A on B in the units of the data. The networks of random "
              "halves of the rows say what to hold fixed, and the interval covers their doubt too. "
              "Where the data cannot decide a direction, it gives the alternatives and no single "
              "number.",
          .groups = options_of(Task::effect, {data_operand(), {"The question"}}),
          .sections = {learners_section(),
                       {"Examples",
                        "  dagboot effect trial.csv --from dose --to pressure --tiers tiers.txt\n"
                        "  dagboot effect trial.csv --from arm --to status=cured --fixed arm\n"}},
          .run = [](const Arguments& arguments) { run_study(Task::effect, arguments); }};
}

Command run_command() {
  return {
      .name = "run",
      .summary = "Bootstrap the network: which edges hold, and how much it varies",
      .usages = {"DATA [OPTIONS]"},
      .description =
          "Learns a network from each of many resamples of the data. Reports how often each edge "
          "appears, the consensus network, how much the structure varies, and how the learners "
          "compare.",
      .groups = options_of(Task::run, {data_operand()}),
      .sections =
          {learners_section(),
           {"Examples",
            "  dagboot run data.csv --out results\n"
            "  dagboot run data.csv --learner boss --learner gs:alpha=0.01 --replicates 500\n"
            "  dagboot run data.csv --tiers tiers.csv --json > result.json\n"}},
      .run = [](const Arguments& arguments) { run_study(Task::run, arguments); }};
}

}  // namespace dagboot
