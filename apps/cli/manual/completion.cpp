#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dagboot/learners/learners.hpp"
#include "manual/manual.hpp"

namespace dagboot {
namespace {

std::vector<std::string> suggested_values(const Option& option) {
  if (option.value != "SPEC") return option.choices;
  std::vector<std::string> names;
  for (const LearnerDescription& learner : describe_learners()) names.push_back(learner.name);
  return names;
}

// The branches of a case on "COMMAND PREVIOUS CURRENT".
std::string completion_cases(const Command& command) {
  std::string cases;
  std::vector<std::string> names = {"--help"};
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      if (!option.is_operand()) names.push_back(option.name);
      const std::vector<std::string> values = suggested_values(option);
      if (values.empty()) continue;
      cases += fmt::format("    '{} {} '*) words='{}' ;;\n", command.name, option.name,
                           fmt::join(values, " "));
    }
  }
  return cases +
         fmt::format("    '{} '*' -'*) words='{}' ;;\n", command.name, fmt::join(names, " "));
}

}  // namespace

std::string bash_completion(std::span<const Command> commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += command.name + ' ';
    cases += completion_cases(command);
  }
  return fmt::format(R"(# Bash completion for dagboot. Where it offers nothing, bash offers files.
_dagboot() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}} $current" in
{}  esac
  ((COMP_CWORD > 1)) || words='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _dagboot dagboot
)",
                     cases, names);
}

}  // namespace dagboot
