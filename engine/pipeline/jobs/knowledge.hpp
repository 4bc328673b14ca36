#pragma once

#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/learner.hpp"

namespace dagboot {

/// What the user knows, for the variables of this data, and with each of the data's formulas that
/// neither contradicts it nor needs an arc that a learner cannot draw.
Knowledge knowledge_for(const Dataset& data, Knowledge given, std::span<const LearnerTraits> traits,
                        std::vector<std::string>& notices);

}  // namespace dagboot
