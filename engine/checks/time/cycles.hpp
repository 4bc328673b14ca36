#pragma once

#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// The cycles that the series of a table with lags follow, beyond what their own past tells.
struct Cycles {
  /// As in a LearningTask.
  Table waves = {};
  /// Such as "a daily cycle of 24 steps"; empty if there is none.
  std::string description = {};
  std::vector<std::string> series = {};
};

/// With dates it tries a day, a week and a year, and without them the usual numbers of steps.
Cycles find_cycles(const Dataset& data);

}  // namespace dagboot
