#include "commands/task_options.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dagboot/learners/learners.hpp"
#include "framework/help.hpp"
#include "system/stopwatch.hpp"

namespace dagboot {
namespace {

const Stopwatch since_program_start;

std::string flag_of(const OptionDescription& option, std::string_view ending = "") {
  return spell_options(fmt::format("`{}{}`", option.name, ending), Spelling::command_line);
}

void add_to_group(std::vector<OptionGroup>& groups, const std::string& title, Option option) {
  auto group = std::ranges::find(groups, title, &OptionGroup::title);
  if (group == groups.end()) group = groups.insert(group, {title});
  group->options.push_back(std::move(option));
}

// Empty if the option was not given.
std::vector<std::string> given_texts(const OptionDescription& option, const Arguments& arguments) {
  const std::string flag = flag_of(option);
  if (option.type == OptionType::toggle && arguments.has(flag_of(option, "=false"))) {
    if (!arguments.has(flag)) return {"no"};
    throw InputError(
        fmt::format("{} and {} contradict each other; give one", flag, flag_of(option, "=false")));
  }
  if (option.value_name.empty() && arguments.has(flag)) return {"yes"};
  // So that the advice to take more can be added to a command.
  if (option.name == "lags" && arguments.has(flag)) return {arguments.all(flag).back()};
  return option.type == OptionType::list ? arguments.list(flag) : arguments.all(flag);
}

}  // namespace

std::vector<OptionGroup> options_of(Task task, std::vector<OptionGroup> own, bool with_json) {
  std::vector<OptionGroup> groups = std::move(own);
  for (const OptionDescription& option : describe_options(task)) {
    const bool repeatable = option.type == OptionType::texts || option.type == OptionType::list ||
                            option.name == "learners" || option.name == "lags";
    add_to_group(groups, option.group,
                 {flag_of(option), option.value_name,
                  spell_options(option.help, Spelling::command_line), option.choices, repeatable});
    if (option.type != OptionType::toggle) continue;
    add_to_group(groups, option.group, {flag_of(option, "=false"), "", "The opposite."});
  }
  if (with_json)
    add_to_group(groups, "Output", {"--json", "", "Print JSON in place of the summary."});
  add_to_group(groups, "Output", {"--quiet", "", "No notices and no progress bar."});
  add_to_group(groups, "Output", {"--verbose", "", "Log each step with its time."});
  return groups;
}

Request request_of(Task task, const Arguments& arguments) {
  OptionValues values;
  for (const OptionDescription& option : describe_options(task)) {
    std::vector<std::string> texts = given_texts(option, arguments);
    if (!texts.empty()) values[option.name] = {std::move(texts)};
  }
  return make_request(task, values);
}

OptionGroup data_operand() {
  return {
      "Data",
      {{.name = "DATA",
        .help = "A table with a row per observation and a column per variable: CSV or the like, "
                "a workbook, ARFF, JSON, Parquet, Feather, or a file of R, SPSS, Stata or SAS, "
                "compressed or not; - for standard input.",
        .required = true}}};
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

Environment environment_of(const Arguments& arguments, const std::string& input,
                           std::optional<std::size_t> threads) {
  return {arguments.command_line(), input, threads, since_program_start.seconds()};
}

}  // namespace dagboot
