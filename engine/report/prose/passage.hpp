#pragma once

#include <string>
#include <vector>

namespace dagboot {

/// A few sentences of plain text on one topic, for the summary and the report alike. They may name
/// options in backticks.
struct Passage {
  std::string topic;
  std::string text;
};

struct Passages {
  /// Without its full stop.
  std::string headline;
  /// Some may be empty.
  std::vector<Passage> rest;
};

}  // namespace dagboot
