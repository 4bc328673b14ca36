#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "dagboot/engine/result.hpp"
#include "effects/fitted_graph.hpp"
#include "jobs/learning.hpp"

namespace dagboot {

/// What the job on all rows has for one learner. Column i of the task is variable `order[i]`.
struct WholeData {
  const LearningTask& task;
  std::span<const Node> order;
  /// As in a Dataset.
  std::span<const std::uint32_t> steps;
  const LearnerTraits& traits;
  const RunSettings& settings;
};

/// Each row's subject, or its block of time; empty if the rows are independent.
std::vector<std::uint32_t> units_of_rows(const LearningTask& all_rows, std::size_t block_length);

/// The task's cycles and the learner's hidden factors, side by side.
Table background_of(const LearningTask& task, const LearnedDetails& details);

/// The graph is over the run's variables, and the details over the task's columns.
std::shared_ptr<const FittedGraph> fit_to_all_rows(const WholeData& whole,
                                                   const ReplicateGraph& graph,
                                                   const LearnedDetails& details);

}  // namespace dagboot
