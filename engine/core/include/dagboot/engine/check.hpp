#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace dagboot {

/// An option to add, such as "lags" with "1".
struct Advice {
  std::string option;
  std::string value;

  bool operator==(const Advice&) const = default;
};

/// Something about the data that can make an edge false, or hide a true one.
struct Check {
  /// Such as gap_code or serial; docs/analyze.md lists them.
  std::string kind;
  std::vector<std::string> columns;
  /// What was found, what it does to the result, and the option that mends it.
  std::string message;
  /// Empty where no option mends it, or one has already.
  std::vector<Advice> advice = {};
  /// Where its columns fall into groups, as into waves, the size of each in turn.
  std::vector<std::size_t> groups = {};

  bool operator==(const Check&) const = default;
};

}  // namespace dagboot
