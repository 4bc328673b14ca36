#include "commands/commands.hpp"
#include "commands/task_options.hpp"
#include "framework/console.hpp"

namespace dagboot {
namespace {

void inspect_data(const Arguments& arguments) {
  const Dataset data =
      read_dataset(arguments.all("DATA").front(), request_of(Task::inspect, arguments).reading);
  if (arguments.has("--json")) print_notices(data.notices);
  print_result(arguments.has("--json") ? to_json(data) : to_text(data));
}

}  // namespace

Command inspect_command() {
  return {.name = "inspect",
          .summary = "Show how a data file is read",
          .usages = {"DATA [OPTIONS]"},
          .description =
              "Reads DATA as run and learn would, and shows its dialect, each variable's "
              "type, levels and gaps, the columns that are left out, every guess, and the checks.",
          .groups = options_of(Task::inspect, {data_operand()}),
          .sections = {{"Example", "  dagboot inspect survey.xlsx --sheet 2 --drop comments\n"}},
          .run = inspect_data};
}

}  // namespace dagboot
