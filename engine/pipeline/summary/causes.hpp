#pragma once

#include <span>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Sets the `cause` of the network's edges: what its partial ancestral graph says, where those of
/// most replicates say the same. Needs the learner's `fit`.
void find_causes(std::span<GradedEdge> network, const LearnerResult& learner,
                 const RunSettings& settings);

const char* name_of(Cause cause);

}  // namespace dagboot
