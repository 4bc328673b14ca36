#include <algorithm>
#include <new>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "commands/commands.hpp"
#include "dagboot/engine/documents.hpp"
#include "dagboot/learners/learners.hpp"
#include "framework/console.hpp"
#include "framework/help.hpp"
#include "framework/parsing.hpp"
#include "framework/signals.hpp"
#include "ranks/launch.hpp"
#include "system/platform.hpp"
#include "text/nearest_name.hpp"

namespace dagboot {
namespace {

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  const auto found = std::ranges::find(commands, name, &Command::name);
  if (found != commands.end()) return *found;
  if (name.starts_with('-')) {
    throw InputError(fmt::format("a command must come before {}; see `dagboot --help`", name));
  }
  std::vector<std::string> names(commands.size());
  std::ranges::transform(commands, names.begin(), &Command::name);
  throw InputError(fmt::format("there is no command '{}' (the nearest is {}); see `dagboot --help`",
                               name, nearest_name(name, names)));
}

void dispatch(std::vector<std::string> words) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) {
    throw InputError(
        "a command is missing; try `dagboot analyze data.csv`, or see `dagboot --help`");
  }
  const std::string first = words.front();
  words.erase(words.begin());
  if (first == "help" || asks_for_help(first)) {
    return print_result(words.empty() ? program_help(commands)
                                      : command_help(find_command(commands, words.front())));
  }
  const std::string about = fmt::format("dagboot {} ({} kernels)", version(), instruction_set());
  if (first == "--version") return print_result(about + '\n');

  const Command& command = find_command(commands, first);
  if (std::ranges::any_of(words, asks_for_help)) return print_result(command_help(command));
  const Arguments arguments = parse_arguments(command, words);
  if (arguments.has("--verbose")) set_verbosity(Verbosity::verbose);
  if (arguments.has("--quiet")) set_verbosity(Verbosity::quiet);
  print_detail(about);
  command.run(arguments);
  print_detail("done");
}

// The one place where exceptions become exit statuses.
int exit_status_of(const std::vector<std::string>& words) {
  try {
    dispatch(words);
    return 0;
  } catch (const InputError& error) {
    print_error(error.what());
    return 2;
  } catch (const Interrupted&) {
    print_error("interrupted");
    return interrupted_status();
  } catch (const OutputClosed&) {
    return 1;
  } catch (const std::bad_alloc&) {
    print_error("out of memory; use fewer --threads, or fewer variables or replicates");
    return 2;
  } catch (const std::exception& error) {
    print_error(error.what(), true);
    return 1;
  }
}

}  // namespace
}  // namespace dagboot

int main(int argc, char** argv) {
  dagboot::platform().keep_freed_memory();
  dagboot::install_signal_handlers();
  dagboot::set_verbosity(dagboot::Verbosity::normal);
  const int status = dagboot::exit_status_of({argv + 1, argv + argc});
  if (status != 0) dagboot::abort_ranks(status);
  return status;
}
