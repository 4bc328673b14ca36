#include "commands/commands.hpp"
#include "commands/task_options.hpp"
#include "framework/console.hpp"
#include "framework/signals.hpp"

namespace dagboot {
namespace {

void learn_one_network(const Arguments& arguments) {
  Request request = request_of(Task::learn, arguments);
  const std::string& input = arguments.all("DATA").front();
  const Dataset data = read_dataset(input, request.reading);
  print_reading_notices(data.notices);

  request.learn.should_stop = stop_on_signal();
  const LearnResult result = learn(data, *request.learners.front(), request.learn);
  print_notices(result.notices);
  if (!arguments.has("--json")) return print_result(to_text(result, data));
  for (const Check& check : result.checks) print_notice(check.message);
  print_result(to_json(result, data, environment_of(arguments, input, request.learn.threads)));
}

}  // namespace

Command learn_command() {
  return {.name = "learn",
          .summary = "Learn one network from the data as it is",
          .usages = {"DATA [OPTIONS]"},
          .description =
              "Learns one network from all rows, with the variables in the order of "
              "the columns, and lists its arcs.",
          .groups = options_of(Task::learn, {data_operand()}),
          .sections = {learners_section(),
                       {"Example", "  dagboot learn data.csv --learner tabu:score=bde --json\n"}},
          .run = learn_one_network};
}

}  // namespace dagboot
