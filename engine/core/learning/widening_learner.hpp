#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "dagboot/engine/learner.hpp"

namespace dagboot {

/// What a built-in learner knows beyond its DAG, by the columns of its task.
struct LearnedDetails {
  /// As in ReplicateGraph.
  std::vector<Arc> curved_arcs = {};
  /// By hidden factor and variable.
  std::vector<std::vector<double>> loadings = {};
  /// A draw of each hidden factor in each row, given that row.
  Table factors = {};
  /// The edges that a hidden factor would explain which the data hints at but does not show.
  std::vector<Arc> explained_by_a_factor = {};
};

/// A learner that decides once, from all rows, whether its model needs curves or hidden factors.
class WideningLearner {
 public:
  virtual ~WideningLearner() = default;

  /// Called before `adapted_to`. Throws InputError if it cannot fit so many factors, which if empty
  /// are as many as the data shows. Null if that changes nothing.
  virtual std::shared_ptr<const Learner> with_factors(std::optional<std::size_t> count) const = 0;

  virtual bool has_widening_to_decide() const = 0;
  /// The gaps may have been filled by straight lines, which blur a curve but do not hide it.
  virtual std::shared_ptr<const Learner> widened_for(const LearningTask& all_rows) const = 0;
};

}  // namespace dagboot
