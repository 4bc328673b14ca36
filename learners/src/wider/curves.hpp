#pragma once

#include <memory>
#include <optional>

#include "dagboot/engine/learner.hpp"
#include "sample/sample.hpp"
#include "search/problem.hpp"

namespace dagboot {

/// A search for a score on the sample's ranks, within the task's constraints.
Problem problem_on_ranks(const Sample& sample, const Score& score, const LearningTask& task);

/// The score `curves`. It needs the sample's ranks, and `penalty` is that of `rank`.
std::unique_ptr<Score> curves_score(const Sample& sample, std::optional<double> penalty,
                                    const LearningTask& task);

}  // namespace dagboot
