#pragma once

#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/learner.hpp"

namespace dagboot {

/// The reader's checks, and those of the table for learners with these traits.
std::vector<Check> run_checks(const Dataset& data, const std::vector<LearnerTraits>& traits,
                              const Knowledge& knowledge);

}  // namespace dagboot
