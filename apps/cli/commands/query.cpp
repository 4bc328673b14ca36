#include "commands/commands.hpp"
#include "commands/task_options.hpp"
#include "framework/console.hpp"
#include "framework/signals.hpp"

namespace dagboot {
namespace {

void answer_query(const Arguments& arguments) {
  QueryOptions options = request_of(Task::query, arguments).query;
  for (const std::string flag : {"--from", "--to"}) {
    if (!arguments.has(flag)) throw InputError(flag + " is missing; see `dagboot query --help`");
  }
  const Study study = Study::load(arguments.all("DIR").front());
  print_notices(study.notices());
  options.should_stop = stop_on_signal();
  const QueryResult result = study.query(options);
  print_result(arguments.has("--json")
                   ? to_json(result, environment_of(arguments, "", options.threads))
                   : to_text(result));
}

}  // namespace

Command query_command() {
  const Option folder{.name = "DIR", .help = "The folder of a saved run.", .required = true};
  return {
      .name = "query",
      .summary = "Ask how often two variables are joined, and by which paths",
      .usages = {"DIR --from A --to B [OPTIONS]"},
      .description =
          "Counts the replicates of a saved run in which A and B are related, in which an edge "
          "joins them, and in which arrows lead from one to the other. It does not need the data.",
      .groups = options_of(Task::query, {{"The question", {folder}}}),
      .sections = {{"Example", "  dagboot query results --from Smoker --to Breathless\n"}},
      .run = answer_query};
}

}  // namespace dagboot
