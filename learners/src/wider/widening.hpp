#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "dagboot/engine/learner.hpp"
#include "sample/sample.hpp"

namespace dagboot {

/// What all rows show that a straight network of the measured variables cannot express.
struct Widening {
  bool needs_curves = false;
  std::size_t factors = 0;
  /// The names of the ends of each edge that one more factor would explain, where that factor fits
  /// better but not clearly so. The lower name comes first.
  std::set<std::pair<std::string, std::string>> explained_by_a_factor = {};
};

struct WideningRequest {
  /// The ranks of some of the task's rows, given their cycles.
  std::function<std::unique_ptr<Sample>(const LearningTask&)> sample_of;
  /// Each is decided from the data where it is empty.
  std::optional<bool> curves;
  std::optional<std::size_t> factors;
};

Widening widen(const LearningTask& all_rows, const WideningRequest& request);

/// The most factors that so many variables can tell apart from their own noise (Ledermann's bound).
std::size_t most_factors_among(std::size_t variables);

}  // namespace dagboot
