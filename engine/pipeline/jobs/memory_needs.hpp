#pragma once

#include <cstddef>

#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/run_settings.hpp"

// Each throws the InputError of `require_memory` unless the work fits. The estimates lean high,
// since a run that dies late has cost more than one that is refused.

namespace dagboot {

/// Learning one network from the table.
void require_memory_to_learn(const Table& table, const Learner& learner);

/// The learning, the graphs, the summary and the report of a run.
void require_memory_to_run(const RunSettings& settings, const Table& table,
                           const Learners& learners, std::size_t threads);

/// The graphs that are still to come, and the summary and report, once some jobs have shown
/// how many arcs the graphs of one job have in all.
void require_memory_to_finish(const RunSettings& settings, std::size_t jobs_left,
                              double arcs_per_job);

}  // namespace dagboot
