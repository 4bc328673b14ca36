#include "apps/cli/commands/commands.hpp"
#include "apps/cli/data_options.hpp"
#include "apps/cli/framework/console.hpp"
#include "apps/cli/framework/signals.hpp"
#include "apps/cli/shared_options.hpp"
#include "apps/common/inputs.hpp"
#include "apps/common/json/learn_json.hpp"
#include "apps/common/text/run_text.hpp"
#include "dagboot/learners/learners.hpp"

namespace dagboot {
namespace {

void learn_one_network(const Arguments& arguments) {
  const auto learner = make_learner(arguments.text("--learner").value_or("hc"));
  LearnOptions options{.knowledge = read_knowledge(arguments),
                       .seed = seed_of(arguments),
                       .imputer = make_imputer(),
                       .threads = arguments.count("--threads")};
  const Dataset data = read_data(arguments);
  options.should_stop = stop_on_signal();
  const LearnResult result = learn(data, *learner, options);
  print_notices(result.notices);
  const Environment environment = environment_of(arguments, *arguments.text("DATA"));
  print_result(arguments.has("--json")
                   ? json_text(learn_json(result, learner->name(), data, environment))
                   : learn_text(result, learner->name(), data.table));
}

}  // namespace

Command learn_command() {
  const OptionGroup learning{"Learning",
                             {{"--learner", "SPEC", "A learner from the list below. Default: hc."},
                              seed_option(),
                              threads_option()}};
  return {.name = "learn",
          .summary = "Learn one network from the data as it is",
          .usages = {"DATA [OPTIONS]"},
          .description =
              "Learns one network from all rows, with the variables in the order of "
              "the columns, and lists its arcs.",
          .groups = {data_options(), dialect_options(), learning, knowledge_options(),
                     output_options({json_option()})},
          .sections = {learners_section(),
                       {"Example", "  dagboot learn data.csv --learner tabu:score=bde --json\n"}},
          .run = learn_one_network};
}

}  // namespace dagboot
