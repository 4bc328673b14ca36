#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Fits the arcs that one of a run's learners found in a task with all rows. Column i of the task
/// is variable `order[i]` of the settings, whose nodes the arcs and the result have.
std::shared_ptr<const FittedGraph> fit_to_all_rows(const LearningTask& task,
                                                   std::span<const Node> order,
                                                   const std::vector<Arc>& arcs,
                                                   const RunSettings& settings,
                                                   std::size_t learner);

}  // namespace dagboot
