#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {

struct LearningTask {
  /// Has no gaps. A column may be constant.
  Table data;
  /// The pipeline mends a graph that breaks them, but a learner does better to search within them.
  Constraints constraints = {};
  /// The only randomness that a reproducible learner may use.
  std::uint64_t seed = 1;
  StopCheck should_stop = {};
};

struct LearnedGraph {
  /// Over the columns of the task's data.
  Dag dag;
  /// The number of scores or tests that it took; 0 if unknown.
  std::uint64_t evaluations = 0;
};

/// A structure learning algorithm with its options. `learn` is called from many threads at once.
class Learner {
 public:
  virtual ~Learner() = default;

  /// What results call this learner.
  virtual std::string name() const = 0;

  /// Called once before any work, to throw InputError if the learner does not suit the variables.
  virtual void check(const std::vector<Variable>& /*variables*/) const {}

  virtual LearnedGraph learn(const LearningTask& task) const = 0;
};

using Learners = std::vector<std::shared_ptr<const Learner>>;

}  // namespace dagboot
