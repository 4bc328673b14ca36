#include "dagboot/engine/benchmark.hpp"

#include <utility>

#include <fmt/format.h>

#include "benchmark/estimates.hpp"
#include "benchmark/settings.hpp"
#include "jobs/learning.hpp"
#include "random_stream.hpp"

namespace dagboot {
namespace {

// A trial stays the same when other networks, sizes or learners are added. 48 bits survive a
// spreadsheet's and JSON's doubles.
std::uint64_t seed_of_trial(std::uint64_t seed, std::size_t rows, std::size_t repeat) {
  return RandomStream(seed, (std::uint64_t{rows} << 32U) + repeat, Purpose::network).bits() >> 16U;
}

BenchmarkTrial trial_of(const LearnerResult& learner, std::uint64_t seed) {
  BenchmarkTrial trial{.seed = seed,
                       .accuracy = learner.accuracy.value_or(LearnerAccuracy{}),
                       .consensus_edges = learner.consensus.size(),
                       .mean_edges = learner.edge_count.mean,
                       .mean_distance = learner.variability.mean_distance,
                       .normalized_total_variance = learner.variability.total.normalized,
                       .seconds = learner.seconds.mean};
  if (learner.evaluations) trial.evaluations = learner.evaluations->mean;
  return trial;
}

// Appends an entry for each learner.
void benchmark_one_case(BenchmarkResult& result, std::size_t network, std::size_t rows,
                        const Learners& learners, BootstrapOptions options) {
  const BenchmarkSettings& settings = result.settings;
  const NamedNetwork& truth = settings.networks[network];
  options.truth = truth.network.named_arcs();
  std::vector<BenchmarkEntry> entries(learners.size(), {.network = network, .rows = rows});
  for (std::size_t repeat = 0; repeat < settings.repeats; ++repeat) {
    options.seed = seed_of_trial(settings.seed, rows, repeat);
    try {
      const BootstrapResult bootstrap =
          run(truth.network.sample(rows, options.seed), learners, options);
      for (std::size_t learner = 0; learner < learners.size(); ++learner) {
        entries[learner].trials.push_back(trial_of(bootstrap.learners[learner], options.seed));
      }
    } catch (...) {
      rethrow_with_context(
          fmt::format("network '{}', {} rows, repeat {}", truth.name, rows, repeat + 1));
    }
  }
  for (std::size_t learner = 0; learner < learners.size(); ++learner) {
    entries[learner].learner = learner;
    estimate_over_repeats(entries[learner]);
    result.entries.push_back(std::move(entries[learner]));
  }
}

}  // namespace

BenchmarkResult benchmark(const std::vector<NamedNetwork>& networks, const Learners& learners,
                          const BenchmarkOptions& options) {
  BenchmarkResult result{resolve_benchmark_settings(networks, learners, options)};
  const BenchmarkSettings& settings = result.settings;
  BootstrapOptions each_sample{.replicates = settings.replicates,
                               .order = VariableOrder::random,
                               .draws = 0,
                               .held_out = false,
                               .threads = options.threads,
                               .should_stop = options.should_stop};
  const std::size_t total =
      networks.size() * settings.rows.size() * settings.repeats * settings.replicates;
  std::size_t finished_before = 0;
  if (options.on_progress) {
    each_sample.on_progress = [&](std::size_t done, std::size_t of_sample) {
      options.on_progress(finished_before + done, total);
      if (done == of_sample) finished_before += done;
    };
  }
  for (std::size_t network = 0; network < networks.size(); ++network) {
    for (const std::size_t rows : settings.rows) {
      benchmark_one_case(result, network, rows, learners, each_sample);
    }
  }
  result.ranking = rank_learners(settings, result.entries);
  return result;
}

}  // namespace dagboot
