#include "apps/cli/commands/commands.hpp"
#include "apps/cli/data_options.hpp"
#include "apps/cli/framework/console.hpp"
#include "apps/cli/shared_options.hpp"
#include "apps/common/json/data_json.hpp"
#include "apps/common/text/data_text.hpp"

namespace dagboot {
namespace {

void inspect_data(const Arguments& arguments) {
  if (!arguments.has("--json")) return print_result(data_text(read_data_quietly(arguments)));
  Json json = json_document();
  json["data"] = data_json(read_data(arguments));
  print_result(json_text(json));
}

}  // namespace

Command inspect_command() {
  return {.name = "inspect",
          .summary = "Show how a data file is read",
          .usages = {"DATA [OPTIONS]"},
          .description =
              "Reads DATA as run and learn would, and shows its dialect, each variable's "
              "type, levels and gaps, the columns that are left out, and every guess.",
          .groups = {data_options(), dialect_options(), output_options({json_option()})},
          .sections = {{"Example", "  dagboot inspect survey.xlsx --sheet 2 --drop comments\n"}},
          .run = inspect_data};
}

}  // namespace dagboot
