#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/run_settings.hpp"
#include "resampling/resampler.hpp"
#include "summary/run_constraints.hpp"
#include "summary/summary.hpp"
#include "time/cycles.hpp"

namespace dagboot {

/// Takes a finished job. Called from any thread, but from one at a time.
using JobSink = std::function<void(Job job, JobGraphs graphs)>;

/// A run that can do any of its jobs, in any order, at any time and on any machine.
class Replicator {
 public:
  /// Learns nothing yet. Throws InputError for whatever can be refused before the work.
  Replicator(const Dataset& data, const Learners& learners, BootstrapOptions options,
             RunSettings as_given);

  const RunSettings& settings() const { return settings_; }
  const BootstrapOptions& options() const { return options_; }

  /// With its gaps. Its columns are the settings' variables.
  const Table& table() const { return table_; }
  const std::vector<std::uint32_t>& clusters() const { return clusters_; }
  /// The first one, once it has made its choices.
  const std::shared_ptr<const Learner>& learner() const { return learners_.front(); }
  /// Its task on those distinct, ascending rows, with their gaps filled. Each key has its own
  /// draws.
  LearningTask task_on(std::span<const Row> rows, std::uint64_t key,
                       const StopCheck& should_stop) const;

  /// Does the jobs on the options' threads.
  void compute(std::span<const Job> jobs, const JobSink& sink) const;
  /// The same, but with `settle` only as many replicates as that needs. The sink adds to
  /// `finished`.
  void compute_until_settled(std::span<const Job> jobs, const FinishedJobs& finished,
                             const JobSink& sink) const;

 private:
  /// One that all learners share, or one for each.
  using Resamplers = std::vector<std::shared_ptr<const Resampler>>;

  Resamplers make_resamplers() const;
  Network fit_model(const Learner& learner) const;
  std::vector<Node> variable_order(Job job) const;
  Resample complete_resample(const Resampler& resampler, Job job, std::span<const Node> order,
                             const StopCheck& should_stop) const;
  JobGraphs perform(Job job, const Resamplers& resamplers, const StopCheck& should_stop) const;
  void forget_histories(Job job, const Learner& learner, LearningTask task,
                        std::span<const Node> order, std::vector<Arc>& arcs) const;
  std::optional<Table> shuffled_resample(Job job, std::span<const Node> order) const;

  Table table_;
  Cycles cycles_;
  std::vector<std::uint32_t> steps_;
  Learners learners_;
  RunSettings settings_;
  BootstrapOptions options_;
  std::vector<std::uint32_t> clusters_;
  /// The variables in the order of the file if learners get that, and otherwise ascending.
  std::vector<Node> base_order_;
  RunConstraints constraints_;
};

}  // namespace dagboot
