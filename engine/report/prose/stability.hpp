#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// The share of one replicate's edges that another has too. Unlike the normalized measures, it does
/// not improve with the number of pairs that are never an edge.
inline double recurring_share(const LearnerResult& learner) {
  // Where hardly any edge is drawn, the estimate can fall below 0.
  return std::max(
      0.0, 1 - learner.variability.mean_distance.value_or(0) / (2 * learner.edge_count.mean));
}

inline bool has_hardly_an_edge(const LearnerResult& learner) {
  return learner.edge_count.mean < 0.5;
}

/// With a rank, so that the best verdict comes first.
inline std::pair<int, std::string> stability_verdict(const LearnerResult& learner) {
  if (learner.edges.empty()) return {5, "empty"};
  if (has_hardly_an_edge(learner)) return {5, "all but empty"};
  const double share = recurring_share(learner);
  if (share == 1) return {0, "the same in every replicate"};
  if (share >= 0.9) return {1, "very stable"};
  if (share >= 0.75) return {2, "fairly stable"};
  return share >= 0.5 ? std::pair(3, "only partly stable") : std::pair(4, "unstable");
}

}  // namespace dagboot
