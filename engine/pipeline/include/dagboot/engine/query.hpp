#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

struct QueryOptions {
  /// The names of two variables.
  std::string from = {};
  std::string to = {};
  std::optional<std::size_t> threads = {};
  StopCheck should_stop = {};
};

struct PathShare {
  /// The variables between the two; none for a direct arrow.
  std::vector<std::string> through;
  double share = 0;
};

/// How one learner's replicates join two variables. Each figure is a share of the replicates.
struct Connection {
  std::string spec;
  /// Those with an edge between the two, and those that leave them dependent with nothing held
  /// fixed.
  double adjacent = 0;
  double connected = 0;
  /// Those whose CPDAG has a path of arrows from the first to the second, or the other way.
  double directed_path = 0;
  double reverse_path = 0;
  /// The shortest such path from the first, the most common first. Of several in one replicate, the
  /// first by its names counts, so the shares add up to `directed_path`.
  std::vector<PathShare> paths = {};
};

struct QueryResult {
  std::string from;
  std::string to;
  std::size_t replicates = 0;
  /// One for each learner.
  std::vector<Connection> connections = {};
  /// Where the two plainly go together in the data, if the run has a network and at most 200
  /// variables.
  std::optional<Association> association = {};
};

/// Throws InputError for an unknown variable. See also `Study::query`.
QueryResult query(const BootstrapResult& result, const QueryOptions& options);

}  // namespace dagboot
