#pragma once

#include <span>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/result.hpp"

namespace dagboot {

/// From this direction on, an edge counts as an arc.
inline constexpr double clear_direction = 2.0 / 3;

/// From each replicate's CPDAG, in the order of `LearnerResult::edges`.
std::vector<EdgeStrength> edge_strengths(std::span<const std::vector<Edge>> cpdags);

struct Consensus {
  std::vector<Edge> edges;
  std::vector<Arc> left_unoriented;
};

/// The required arcs, and the edges above the settings' threshold. `edges` is strongest first.
Consensus consensus(std::span<const EdgeStrength> edges, const RunSettings& settings,
                    const Constraints& constraints);

}  // namespace dagboot
