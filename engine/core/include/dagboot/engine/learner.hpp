#pragma once

#include <cstddef>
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
  /// Each row's subject, or empty if the rows are independent. The numbers need not be consecutive,
  /// and the copies of a subject that was drawn twice share one.
  std::vector<std::uint32_t> clusters = {};
  /// The data before its gaps were filled; without columns if it had none. A filled cell is no
  /// evidence.
  Table with_gaps = {};
  /// The sines and cosines of the cycles, such as a daily one, that rows in time follow. They are
  /// no variables, and a learner may hold them fixed.
  Table cycles = {};
  /// The graph only serves to fill gaps, so a quick one will do.
  bool is_rough = false;
};

/// Internal.
struct LearnedDetails;

struct LearnedGraph {
  /// Over the columns of the task's data.
  Dag dag;
  /// The number of scores or tests that it took; 0 if unknown.
  std::uint64_t evaluations = 0;
  /// The searches among subsets that reached their bound without an answer.
  std::uint64_t searches_given_up = 0;
  /// Internal.
  std::shared_ptr<const LearnedDetails> details = {};
};

/// What a learner assumes of the data, which a run checks the data against.
struct LearnerTraits {
  /// How it measures a dependence.
  enum class Sees {
    unknown,
    /// By tables of levels, which show any shape.
    counts,
    /// By straight lines through the values of continuous variables.
    lines,
    /// By straight lines through the ranks of continuous and ordered variables.
    ranks,
  };

  Sees sees = Sees::unknown;
  ArcTypes arc_types = ArcTypes::conditional_gaussian;
  /// Whether it takes the repeated rows of a bootstrap for evidence without end.
  bool needs_distinct_rows = false;
  bool depends_on_units = false;
  /// What `Learner::adapted_to` chose and why, as a sentence; empty if there was no choice.
  std::string choice = {};
  /// The columns with an order that it reads as mere labels, and so sees any shape in.
  std::vector<std::string> labels = {};
  /// Whether it also follows curves, and parents that act together.
  bool follows_curves = false;
  /// Whether it does so, or has found that they would change no edge.
  bool weighs_curves = false;
  /// How many hidden factors it learns the network given.
  std::size_t hidden_factors = 0;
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

  /// Called once before `check`, with all rows and their gaps. A learner that makes choices from
  /// the data returns one of the same name that has made them, for every resample alike. The
  /// resamples have the same variables, but in other orders.
  virtual std::shared_ptr<const Learner> adapted_to(const Table& /*data*/) const { return nullptr; }

  virtual LearnerTraits traits(const std::vector<Variable>& /*variables*/) const { return {}; }

  /// The learner that fills gaps for this one unless the options name another; null for itself.
  virtual std::shared_ptr<const Learner> imputer() const { return nullptr; }
};

using Learners = std::vector<std::shared_ptr<const Learner>>;

}  // namespace dagboot
