#include "framework/parsing.hpp"

#include <algorithm>
#include <utility>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dagboot/stats/error.hpp"
#include "text/nearest_name.hpp"

namespace dagboot {
namespace {

[[noreturn]] void refuse_usage(const Command& command, std::string_view reason) {
  throw InputError(fmt::format("{}; see `dagboot {} --help`", reason, command.name));
}

// Each option keeps all that it is given, and `check_values` judges that in the program's words.
CLI::Option* declare(CLI::App& app, const Option& option) {
  CLI::Option* declared =
      option.is_flag() ? app.add_flag(option.name) : app.add_option(option.name);
  if (option.is_operand() && option.repeatable) declared->expected(1, -1)->allow_extra_args();
  return declared->take_all();
}

void check_values(const Command& command, const Option& option,
                  const std::vector<std::string>& values) {
  if (option.required && values.empty()) refuse_usage(command, option.name + " is missing");
  if (option.is_flag()) {
    if (std::ranges::all_of(values, [](const std::string& value) { return value == "true"; }))
      return;
    refuse_usage(command, option.name + " takes no value");
  }
  if (values.size() > 1 && !option.repeatable) {
    refuse_usage(command, option.name + " is given more than once");
  }
  for (const std::string& value : values) {
    if (!option.is_operand() && value.starts_with("--")) {
      refuse_usage(command, fmt::format("{} needs a value, but {} follows", option.name, value));
    }
    if (!option.choices.empty() && std::ranges::count(option.choices, value) == 0) {
      throw InputError(fmt::format("{} is '{}', but must be one of {}", option.name, value,
                                   fmt::join(option.choices, ", ")));
    }
  }
}

void refuse_extras(const Command& command, std::vector<std::string> extras) {
  std::erase(extras, "--");
  if (extras.empty()) return;
  const auto unknown = std::ranges::find_if(
      extras, [](const std::string& word) { return word.size() > 1 && word[0] == '-'; });
  if (unknown == extras.end()) {
    refuse_usage(command, fmt::format("'{}' is one argument too many", extras.front()));
  }
  std::vector<std::string> known;
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      if (!option.is_operand()) known.push_back(option.name);
    }
  }
  const std::string name = unknown->substr(0, unknown->find('='));
  refuse_usage(command, fmt::format("{} has no option {} (the nearest is {})", command.name, name,
                                    nearest_name(name, known)));
}

}  // namespace

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  std::vector<std::pair<const Option*, const CLI::Option*>> declared;
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) declared.emplace_back(&option, declare(app, option));
  }
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ArgumentMismatch&) {
    refuse_usage(command, words.back() + " needs a value");
  } catch (const CLI::ParseError& error) {
    refuse_usage(command, error.what());
  }
  refuse_extras(command, app.remaining());

  Arguments::Values values;
  for (const auto& [option, parsed] : declared) {
    check_values(command, *option, parsed->results());
    values[option->name] = parsed->results();
  }
  std::vector<std::string> line{"dagboot", command.name};
  line.insert(line.end(), words.begin(), words.end());
  return {std::move(values), std::move(line)};
}

}  // namespace dagboot
