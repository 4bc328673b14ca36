#pragma once

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// An edge that is this rare, or this rarely absent, is not in doubt.
inline constexpr double settled_share = 0.1;

inline bool is_trusted(const EdgeStrength& edge) { return edge.strength >= 1 - settled_share; }

inline bool is_doubtful(const EdgeStrength& edge) {
  return edge.strength > settled_share && !is_trusted(edge);
}

/// The edges in doubt, the nearest to a coin flip first.
inline std::vector<EdgeStrength> most_doubtful(const LearnerResult& learner) {
  const auto certainty = [](const EdgeStrength& edge) { return std::abs(edge.strength - 0.5); };
  std::vector<EdgeStrength> edges;
  std::ranges::copy_if(learner.edges, std::back_inserter(edges), is_doubtful);
  std::ranges::stable_sort(edges, {}, certainty);
  return edges;
}

}  // namespace dagboot
