#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "dagboot/engine/learner.hpp"

namespace dagboot {

struct TimedGraph {
  Dag dag;
  std::uint64_t evaluations = 0;
  double seconds = 0;
  std::uint64_t searches_given_up = 0;
  /// Never null.
  std::shared_ptr<const LearnedDetails> details = {};
};

/// The task with the gaps of its data filled once, by a network that `imputer` learns.
LearningTask whole_data_task(LearningTask task, const Learner& imputer);

/// Runs anyone's learner, and makes its graph keep to the task's constraints.
TimedGraph apply_learner(const Learner& learner, const LearningTask& task);

/// Throws the exception that is being handled again, nested in one whose message starts with
/// `context`. An InputError stays one; interruptions and lack of memory pass as they are.
[[noreturn]] void rethrow_with_context(std::string_view context);

}  // namespace dagboot
