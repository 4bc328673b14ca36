#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/learner.hpp"
#include "dagboot/engine/network.hpp"
#include "dagboot/engine/result.hpp"
#include "dagboot/engine/run_settings.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {

/// Told after each replicate how many are done. Called from any thread, but from one at a time.
using ProgressCallback = std::function<void(std::size_t done, std::size_t total)>;

struct BootstrapOptions {
  std::size_t replicates = 200;
  BootstrapKind bootstrap = BootstrapKind::nonparametric;
  /// The rows of a resample, or its subjects for clustered data. If empty, as many as the data
  /// has, or half as many for a subsample.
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
  /// Learns the network that fills the gaps of each resample. If empty, the first learner.
  std::shared_ptr<const Learner> imputer = {};
  /// If empty, all that the process may use. The result does not depend on it.
  std::optional<std::size_t> threads = {};
  ProgressCallback on_progress = {};
  StopCheck should_stop = {};
};

/// Resamples the data, gives each resample to every learner, and summarises their graphs.
///
/// Throws InputError for bad options before any work, and Interrupted once `should_stop` says so.
/// A learner's exception is nested in one that names the learner and the first failed replicate.
BootstrapResult run(const Dataset& data, const Learners& learners,
                    const BootstrapOptions& options = {});
BootstrapResult run(const Table& data, const Learners& learners,
                    const BootstrapOptions& options = {});

struct LearnOptions {
  Knowledge knowledge = {};
  std::uint64_t seed = 1;
  /// Learns the network that fills the gaps. If empty, the learner itself.
  std::shared_ptr<const Learner> imputer = {};
  std::optional<std::size_t> threads = {};
  StopCheck should_stop = {};
};

/// Its nodes are the columns of the table.
struct LearnResult {
  Dag dag;
  /// The same edges, directed only where every equivalent DAG within the constraints agrees.
  std::vector<Edge> cpdag;
  std::uint64_t evaluations = 0;
  double seconds = 0;
  std::vector<std::string> notices;
};

/// One network from the data as it is, with the variables in the order of its columns.
LearnResult learn(const Dataset& data, const Learner& learner, const LearnOptions& options = {});
LearnResult learn(const Table& data, const Learner& learner, const LearnOptions& options = {});

}  // namespace dagboot
