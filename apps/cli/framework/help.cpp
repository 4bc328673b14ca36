#include "framework/help.hpp"

#include <fmt/format.h>

#include "text/layout.hpp"

namespace dagboot {

std::string help_entry(const std::string& term, const std::string& explanation) {
  constexpr std::size_t explanation_column = 22;
  const std::string start = "  " + term;
  std::string text = paragraph(explanation, explanation_column);
  if (start.size() + 2 > explanation_column) return start + '\n' + text;
  return text.replace(0, start.size(), start);
}

std::string program_help(std::span<const Command> commands) {
  std::string text =
      "dagboot tells how far to trust a Bayesian network learned from your data.\n\n"
      "Usage: dagboot COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands) {
    text += fmt::format("  {:<11}{}\n", command.name, command.summary);
  }
  return text + R"(
Start with:
  dagboot analyze data.csv --out results

`dagboot COMMAND --help` lists a command's options, and `dagboot --version` names
the version and the kernels in use.

Results go to standard output, and notices to standard error. The exit status is
0 when done, 2 for bad usage or input, 130 when interrupted, and otherwise 1.
)";
}

std::string command_help(const Command& command) {
  std::string text;
  for (const std::string& usage : command.usages) {
    text += fmt::format("{:<7}dagboot {} {}\n", text.empty() ? "Usage:" : "", command.name, usage);
  }
  text += '\n' + paragraph(command.description);
  for (const OptionGroup& group : command.groups) {
    text += fmt::format("\n{}:\n", group.title);
    for (const Option& option : group.options) {
      text += help_entry(option.value.empty() ? option.name : option.name + ' ' + option.value,
                         option.help);
    }
  }
  for (const HelpSection& section : command.sections) {
    text += fmt::format("\n{}:\n{}", section.title, section.text);
  }
  return text;
}

}  // namespace dagboot
