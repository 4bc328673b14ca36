#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/stats/error.hpp"

namespace dagboot {

struct ProcessOptions {
  /// The program, which is looked up in PATH, and then its arguments.
  std::vector<std::string> command;
  /// Standard input. Unlike a pipe, a file cannot block or break, whatever the program does.
  std::filesystem::path input = "/dev/null";
  /// Added to this process's own.
  std::map<std::string, std::string> environment = {};
  std::optional<double> time_limit_seconds = {};
  std::size_t output_limit_bytes = std::size_t{64} << 20U;
  StopCheck should_stop = {};
};

struct ProcessResult {
  /// Empty after exit status 0, and otherwise such as "exited with status 3".
  std::optional<std::string> failure;
  std::string output;
  /// The last few kilobytes of standard error.
  std::string errors;
};

/// Runs a program to its end, from any thread. However that comes, what is left of its process
/// group is killed. Throws Interrupted, or std::system_error if it cannot start, as when there is
/// no such program. Outside Linux, that may come as the exit status 127 instead.
ProcessResult run_process(const ProcessOptions& options);

}  // namespace dagboot
