#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "dagboot/engine/learner.hpp"

// What learners in other languages have in common.
namespace dagboot {

/// R takes no larger seed, and NumPy's older interface hardly.
inline std::uint64_t small_seed(const LearningTask& task) { return task.seed % (1U << 31U); }

/// Throws an InputError that starts with `place` for an unknown name or a cycle.
Dag dag_of_named_arcs(const std::vector<NamedArc>& arcs, const std::vector<Variable>& variables,
                      std::string_view place);

}  // namespace dagboot
