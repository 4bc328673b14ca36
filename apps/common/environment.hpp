#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace dagboot {

std::string version();

/// What can differ between two runs of one command.
struct Environment {
  /// As a shell would take it; empty if there was no command line.
  std::string command = {};
  /// The path of the data; empty if there was none.
  std::string input = {};
  /// As in BootstrapOptions.
  std::optional<std::size_t> threads = {};
  double seconds = 0;
  /// MPI ranks, each with that many threads.
  std::size_t processes = 1;
};

}  // namespace dagboot
