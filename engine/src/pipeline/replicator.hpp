#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "dagboot/engine/bootstrap.hpp"
#include "resampling/resampler.hpp"
#include "summary/summary.hpp"

namespace dagboot {

/// Takes a finished replicate and its index. Called from any thread, but from one at a time.
using ReplicateSink = std::function<void(std::size_t index, Replicate replicate)>;

/// A run that can compute any of its replicates, in any order, at any time and on any machine.
class Replicator {
 public:
  /// Learns nothing yet. Throws InputError for whatever can be refused before the work.
  Replicator(const Dataset& data, Learners learners, BootstrapOptions options);

  const RunSettings& settings() const { return settings_; }
  const StopCheck& should_stop() const { return options_.should_stop; }

  /// Computes the replicates, counted from 0, on the options' threads, and reports progress as if
  /// these were all.
  void compute(std::span<const std::size_t> indexes, const ReplicateSink& sink) const;

 private:
  /// One that all learners share, or one for each.
  using Resamplers = std::vector<std::shared_ptr<const Resampler>>;

  Resamplers make_resamplers() const;
  Network fit_model(const Learner& learner) const;
  std::vector<Node> variable_order(std::size_t index) const;
  Resample complete_resample(const Resampler& resampler, std::size_t index,
                             std::span<const Node> order, const StopCheck& should_stop) const;
  Replicate replicate(std::size_t index, const Resamplers& resamplers,
                      const StopCheck& should_stop) const;

  RunSettings settings_;
  Learners learners_;
  BootstrapOptions options_;
  /// Its columns are the settings' variables.
  Table table_;
  std::vector<std::uint32_t> clusters_;
  /// The variables in the order of the file if learners get that, and otherwise ascending.
  std::vector<Node> base_order_;
  Constraints constraints_;
};

}  // namespace dagboot
