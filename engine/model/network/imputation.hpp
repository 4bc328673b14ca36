#pragma once

#include <cstdint>
#include <span>

#include "dagboot/engine/learner.hpp"
#include "random_stream.hpp"

namespace dagboot {

/// The table with each gap drawn given its neighbours in a graph that is learned from the table
/// itself, by ranks if that is how the learner sees it. A column without any observed cell becomes
/// constant. `clusters` is as in a LearningTask.
Table impute(const Table& with_gaps, const Learner& structure_learner, RandomStream& random,
             const StopCheck& should_stop = {}, std::span<const std::uint32_t> clusters = {});

}  // namespace dagboot
