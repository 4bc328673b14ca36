#include "apps/cli/shared_options.hpp"

#include <utility>

#include <fmt/format.h>

#include "apps/cli/framework/help.hpp"
#include "dagboot/learners/learners.hpp"
#include "stopwatch.hpp"
#include "table/side_files.hpp"

namespace dagboot {
namespace {

const Stopwatch since_program_start;

}  // namespace

OptionGroup output_options(std::vector<Option> others) {
  others.push_back({"--quiet", "", "No notices and no progress bar."});
  others.push_back({"--verbose", "", "Log each step with its time."});
  return {"Output", std::move(others)};
}

Option json_option() { return {"--json", "", "Print JSON in place of the summary."}; }

Option seed_option() {
  return {"--seed", "S",
          "The same seed gives the same result on any number of threads. Default: 1."};
}

std::uint64_t seed_of(const Arguments& arguments) {
  return arguments.count("--seed", 0).value_or(1);
}

Option threads_option() { return {"--threads", "T", "Default: all that the process may use."}; }

Option draws_option() {
  return {"--draws", "R",
          "Draws of the Monte Carlo tests; 0 for none. Default: 1000, skipped with a note where "
          "that would be slow."};
}

OptionGroup knowledge_options() {
  return {
      "What you know",
      {{"--require", "FILE", "Arcs that every network must have, as CSV with the columns from,to."},
       {"--forbid", "FILE", "Arcs that no network may have, in the same form."},
       {"--tiers", "FILE",
        "Groups of variables, a line each and earliest first. No arc points to an earlier "
        "tier."}}};
}

Knowledge read_knowledge(const Arguments& arguments) {
  Knowledge knowledge;
  if (const auto path = arguments.text("--require")) knowledge.required = read_arcs(*path);
  if (const auto path = arguments.text("--forbid")) knowledge.forbidden = read_arcs(*path);
  if (const auto path = arguments.text("--tiers")) knowledge.tiers = read_tiers(*path);
  return knowledge;
}

HelpSection learners_section() {
  HelpSection section{"Learners (a SPEC is a name with options, such as hc:score=bde,iss=10)"};
  for (const LearnerDescription& learner : describe_learners()) {
    std::string text = learner.summary;
    if (!text.ends_with('.')) text += '.';
    if (!learner.options.empty())
      text += fmt::format(" Options: {}.", fmt::join(learner.options, ", "));
    section.text += help_entry(learner.name, text);
  }
  section.text +=
      help_entry("exec:COMMAND",
                 "Your own program, which gets each resample as CSV and prints arcs as from,to.");
  return section;
}

Environment environment_of(const Arguments& arguments, const std::string& input) {
  return {arguments.command_line(), input, arguments.count("--threads"),
          since_program_start.seconds()};
}

}  // namespace dagboot
