#pragma once

#include <vector>

#include "framework/command.hpp"

namespace dagboot {

Command analyze_command();
Command run_command();
Command effect_command();
Command groups_command();
Command learn_command();
Command query_command();
Command stats_command();
Command inspect_command();
Command sample_command();
Command benchmark_command();
Command merge_command();

/// In the order of the help.
inline std::vector<Command> all_commands() {
  return {analyze_command(), effect_command(),    groups_command(), run_command(),
          learn_command(),   query_command(),     stats_command(),  inspect_command(),
          sample_command(),  benchmark_command(), merge_command()};
}

}  // namespace dagboot
