#include <string_view>

#include <fmt/format.h>

#include "commands/commands.hpp"
#include "manual/manual.hpp"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): it only runs in the build
  const bool wants_page = argc > 1 && std::string_view(argv[1]) == "page";
  const auto commands = dagboot::all_commands();
  fmt::print("{}",
             wants_page ? dagboot::manual_page(commands) : dagboot::bash_completion(commands));
}
