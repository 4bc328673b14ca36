#pragma once

#include <string>
#include <vector>

namespace dagboot {

/// Something about the data that can make an edge false, or hide a true one.
struct Check {
  /// Such as gap_code or serial; docs/analyze.md lists them.
  std::string kind;
  std::vector<std::string> columns;
  /// What was found, what it does to the result, and the option that mends it.
  std::string message;

  bool operator==(const Check&) const = default;
};

}  // namespace dagboot
