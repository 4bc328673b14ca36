#pragma once

#include "dagboot/engine/learner.hpp"
#include "random_stream.hpp"

namespace dagboot {

/// The table with each gap drawn from a network that is learned from the table itself.
/// A column without any observed cell becomes constant.
Table impute(const Table& with_gaps, const Learner& structure_learner, RandomStream& random,
             const StopCheck& should_stop = {});

}  // namespace dagboot
