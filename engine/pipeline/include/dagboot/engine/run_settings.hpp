#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/check.hpp"
#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/learner.hpp"
#include "dagboot/engine/network.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

enum class BootstrapKind {
  /// Rows drawn with replacement.
  nonparametric,
  /// Rows drawn from a fitted network.
  parametric,
  /// Rows drawn without replacement.
  subsample,
  /// Replicates 2j and 2j + 1 are the two halves of a random split of the rows.
  halves,
};

/// The order in which learners get the variables.
enum class VariableOrder {
  /// Another in each replicate, whatever the order of the columns.
  random,
  file,
};

/// Told after each replicate or shuffled copy how many are done. Called from any thread, but from
/// one at a time.
using ProgressCallback = std::function<void(std::size_t done, std::size_t total)>;

struct BootstrapOptions {
  std::size_t replicates = 200;
  BootstrapKind bootstrap = BootstrapKind::nonparametric;
  /// The rows of a resample, or its subjects for clustered data. If empty, as many as the data
  /// has, or half as many for a subsample or halves.
  std::optional<std::size_t> sample_size = {};
  VariableOrder order = VariableOrder::random;
  std::uint64_t seed = 1;
  /// The consensus has the edges whose strength is above this.
  double threshold = 0.5;
  /// As in VariabilityOptions.
  std::optional<std::size_t> draws = {};
  /// Whether to score each graph on rows that its learner did not see, which takes about as long
  /// as a quick learner. If empty, only where there are several learners to compare.
  std::optional<bool> held_out = {};
  Knowledge knowledge = {};
  /// The arcs of the true network, to measure accuracy against.
  std::optional<std::vector<NamedArc>> truth = {};
  /// A parametric run samples from this network, or else from the one that `model_learner` finds
  /// in the data. Without either, each learner samples from the one that it finds itself.
  std::optional<Network> model = {};
  std::shared_ptr<const Learner> model_learner = {};
  /// Learns the network that fills the gaps of each resample. If empty, the `imputer()` of the
  /// first learner that has one, which is hc for all of ours, or else the first learner.
  std::shared_ptr<const Learner> imputer = {};
  /// If empty, all that the process may use. The result does not depend on it.
  std::optional<std::size_t> threads = {};
  ProgressCallback on_progress = {};
  StopCheck should_stop = {};
  /// How many copies of the data to learn from in which each column is shuffled on its own.
  std::size_t chance = 0;
  /// Stop at the first multiple of 50 replicates at which each strength's 95% interval reaches no
  /// further than this from it. `replicates` is then the most.
  std::optional<double> settle = {};
  /// How many unmeasured causes of most columns to fit with the network. If empty, as many as the
  /// data shows.
  std::optional<std::size_t> hidden_factors = 0;
  /// The kinds of check that are recorded, but put no edge in doubt.
  std::vector<std::string> ignore_check = {};
  /// The variable for `LearnerResult::outcome`, which needs halves or `chance`.
  std::optional<std::string> outcome = {};
};

/// What a run really used. With its replicates, this determines the result.
struct RunSettings {
  /// Sorted by name. Every node of a result is a position in this list.
  std::vector<Variable> variables;
  /// Distinct names, in the order given.
  std::vector<std::string> learners;
  std::size_t replicates = 0;
  BootstrapKind bootstrap = BootstrapKind::nonparametric;
  /// The rows of a resample, or its subjects if `clustered`.
  std::size_t sample_size = 0;
  bool clustered = false;
  VariableOrder order = VariableOrder::random;
  std::uint64_t seed = BootstrapOptions().seed;
  double threshold = BootstrapOptions().threshold;
  std::optional<std::size_t> draws;
  bool held_out = false;
  Knowledge knowledge;
  std::optional<std::vector<NamedArc>> truth;
  /// The learner behind the imputation; empty for data without gaps.
  std::optional<std::string> imputer;
  /// What all learners of a parametric run sample from: a learner's name, or "network" and a hash.
  std::optional<std::string> model;
  /// Of the table and its subjects. It depends on the columns' order only if the learners do.
  std::string data_hash;
  /// What the user should know about how the options were applied.
  std::vector<std::string> notices;
  std::size_t chance = 0;
  /// One for each learner.
  std::vector<LearnerTraits> traits;
  std::vector<Check> checks;
  std::optional<double> settle;
  /// The longest lag of a variable, and about how many consecutive rows a resample moves together.
  std::size_t lags = 0;
  std::size_t block_length = 1;
  /// The most that a learner fits.
  std::size_t hidden_factors = 0;
  /// Whether a learner allows for a cycle of rows in time.
  bool holds_cycles = false;
  std::vector<std::string> ignore_check = {};
  std::optional<std::string> outcome = {};

  /// Whether the run also learns a network on all rows, which its replicates grade.
  bool has_network() const { return bootstrap == BootstrapKind::halves || chance > 0; }
};

}  // namespace dagboot
