#pragma once

#include <string>
#include <vector>

namespace dagboot {

/// Something about the data that can make an edge false, or hide a true one.
struct Check {
  /// gap_code, near_duplicate, one_hot, serial, clustered, repeated_rows, not_gaussian, unseen or
  /// forced_direction.
  std::string kind;
  std::vector<std::string> columns;
  /// What was found, what it does to the result, and the option that mends it.
  std::string message;

  bool operator==(const Check&) const = default;
};

}  // namespace dagboot
