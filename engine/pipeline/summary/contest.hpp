#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Which learners lead on one figure.
struct Leaders {
  /// The best, and then those that the intervals do not set apart from it.
  std::vector<std::size_t> learners;
  /// Whether the intervals also show them to be close. If not, the replicates just cannot tell.
  bool are_close = true;
};

/// Higher scores are better. Empty unless every comparison has an interval for the difference.
std::optional<Leaders> leaders_on(const BootstrapResult& result,
                                  const std::function<double(const LearnerResult&)>& score,
                                  std::optional<Estimate> Comparison::*difference,
                                  double negligible_difference);

/// Also empty where the learners saw different data.
std::optional<Leaders> leaders_on_held_out_fit(const BootstrapResult& result);

}  // namespace dagboot
