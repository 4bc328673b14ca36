#pragma once

#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

inline constexpr double firm_strength = 0.8;
inline constexpr double firm_chance = 0.05;
inline constexpr double likely_strength = 0.5;

/// Grades the CPDAG of the network on all rows. Needs the learner's `edges` and `fit`.
std::vector<GradedEdge> grade_network(std::span<const Edge> network, const LearnerResult& learner,
                                      std::span<const ReplicateGraph> shuffled_copies,
                                      const RunSettings& settings, const LearnerTraits& traits);

const char* name_of(Verdict verdict);

}  // namespace dagboot
