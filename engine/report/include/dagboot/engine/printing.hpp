#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/benchmark_result.hpp"
#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/edge_sets.hpp"
#include "dagboot/engine/groups_result.hpp"
#include "dagboot/engine/query.hpp"
#include "dagboot/engine/result.hpp"
#include "dagboot/engine/spelling.hpp"

// Results as the program prints them: `to_json` with --json, and `to_text` without. For a run, see
// Findings in study.hpp.

namespace dagboot {

std::string version();

/// What can differ between two runs of one command, and so stands apart in the JSON.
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

/// How the data was read, with the checks of `check_data`.
std::string to_json(const Dataset& data);
std::string to_text(const Dataset& data, Spelling spelling = Spelling::command_line);

std::string to_json(const LearnResult& result, const Dataset& data,
                    const Environment& environment = {});
std::string to_text(const LearnResult& result, const Dataset& data,
                    Spelling spelling = Spelling::command_line);

std::string to_json(const std::vector<EdgeSetStatistics>& results,
                    const Environment& environment = {});
std::string to_text(const std::vector<EdgeSetStatistics>& results);

std::string to_json(const QueryResult& result, const Environment& environment = {});
std::string to_text(const QueryResult& result);

/// For its JSON, see groups.hpp.
std::string to_text(const GroupsResult& result, Spelling spelling = Spelling::command_line);

std::string to_json(const BenchmarkResult& result, const Environment& environment = {});
std::string to_text(const BenchmarkResult& result);

/// A variable's box in a picture of the network, in pixels from the top left for a font of 13.
struct PlacedVariable {
  std::string name;
  /// The name, shortened to fit.
  std::string label;
  /// Of its centre.
  double x = 0;
  double y = 0;
  double width = 0;
};

}  // namespace dagboot
