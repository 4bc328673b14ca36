#pragma once

#include <optional>
#include <span>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// A value for each replicate, NaN where one has none. May be empty if none has.
using Series = std::vector<double>;

struct LearnerSeries {
  Series edge_count;
  /// Jackknife pseudo-values, whose mean is the mean distance between two replicates.
  Series distance;
  Series held_out;
  Series evaluations;
  Series seconds;
  Series skeleton_f1;
  Series shd;
};

/// Needs the learner's replicates and indicators. `accuracies` is empty without a truth.
LearnerSeries learner_series(const LearnerResult& learner, std::span<const Accuracy> accuracies);

LearnerSeries operator-(const LearnerSeries& first, const LearnerSeries& second);

/// Empty if the series has no value.
std::optional<Estimate> estimate_of(const Series& series);

/// Sets the estimates that a LearnerResult and a Comparison both have.
template <class Target>
void set_estimates(Target& target, const LearnerSeries& series) {
  target.edge_count = estimate_of(series.edge_count).value_or(Estimate{});
  target.distance = estimate_of(series.distance);
  target.held_out = estimate_of(series.held_out);
  target.evaluations = estimate_of(series.evaluations);
  target.seconds = estimate_of(series.seconds).value_or(Estimate{});
}

}  // namespace dagboot
