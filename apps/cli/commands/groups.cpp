#include "dagboot/engine/groups.hpp"

#include "commands/commands.hpp"
#include "commands/findings.hpp"
#include "commands/task_options.hpp"
#include "framework/console.hpp"
#include "framework/progress_bar.hpp"
#include "framework/signals.hpp"
#include "ranks/launch.hpp"
#include "system/threads.hpp"

namespace dagboot {
namespace {

void answer_groups(const Arguments& arguments) {
  // Under MPI, one rank does all the work.
  if (launched_rank().value_or(0) > 0) return;
  Request request = request_of(Task::groups, arguments);
  const std::string& input = arguments.all("DATA").front();
  const Dataset data = read_dataset(input, request.reading);
  print_reading_notices(data.notices);

  ProgressBar progress("networks");
  const std::size_t threads = resolve_threads(request.run.threads);
  // How many networks there are to learn is known only once the first is done.
  if (const ProgressCallback show = progress.callback()) {
    request.run.on_progress = [&, show](std::size_t done, std::size_t total) {
      if (done == 1)
        progress.start(total, threads, "fewer --replicates or fewer --columns would shorten it");
      show(done, total);
    };
  }
  request.run.should_stop = stop_on_signal();
  request.study.environment = environment_of(arguments, input, request.run.threads);
  const GroupsResult result =
      compare_groups(data, request.learners, request.groups, request.run, request.study);
  print_notices(result.notices);
  print_result(arguments.has("--json")
                   ? to_json(result, data, environment_of(arguments, input, request.run.threads))
                   : to_text(result) + report_line(request.groups.folder));
}

}  // namespace

Command groups_command() {
  return {
      .name = "groups",
      .summary = "Ask whether and where the networks of some groups differ",
      .usages = {"DATA --by COLUMN [OPTIONS]"},
      .description =
          "Learns a network for each level of the column. Two networks always differ, so it also "
          "shuffles the labels to see by how much they would anyway, and names the edges whose "
          "size differs by more.",
      .groups = options_of(Task::groups, {data_operand(), {"The question"}}),
      .sections = {learners_section(),
                   {"Example", "  dagboot groups survey.csv --by sex --out results\n"}},
      .run = answer_groups};
}

}  // namespace dagboot
