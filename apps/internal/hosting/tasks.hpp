#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "dagboot/engine/options.hpp"
#include "waiting.hpp"

// The commands as Python and R call them.

namespace dagboot::hosting {

struct StudyOutcome {
  std::vector<std::string> notices;
  /// Empty for a shard.
  std::optional<Findings> findings = {};
};

struct LearnOutcome {
  LearnResult result;
  Environment environment;
};

struct GroupsOutcome {
  GroupsResult result;
  Environment environment;
};

struct BenchmarkOutcome {
  BenchmarkResult result;
  Environment environment;
};

using Clock = std::chrono::steady_clock;

inline Environment environment_since(Clock::time_point start, std::optional<std::size_t> threads) {
  return {.threads = threads,
          .seconds = std::chrono::duration<double>(Clock::now() - start).count()};
}

inline StudyOutcome outcome_of(Study study, Request request, const Control& control) {
  StudyOutcome outcome{study.notices()};
  if (request.study.shard) return outcome;
  request.summary.should_stop = control.should_stop;
  outcome.findings = std::move(study).summarize(request.summary);
  if (request.folder)
    outcome.findings->save(*request.folder, request.study.overwrite, control.should_stop);
  return outcome;
}

inline StudyOutcome run_study(const Dataset& data, Request request, const Control& control) {
  request.run.should_stop = control.should_stop;
  request.run.on_progress = control.on_progress;
  Study study = request.folder ? Study::open(*request.folder, data, request.learners, request.run,
                                             request.study)
                               : Study(data, request.learners, request.run, request.study);
  study.run();
  return outcome_of(std::move(study), std::move(request), control);
}

/// One saved run, or the shards of one.
inline Study saved_study(const std::vector<std::string>& folders) {
  return folders.size() == 1 ? Study::load(folders.front())
                             : Study::merge({folders.begin(), folders.end()});
}

inline Findings restored_findings(const std::string& log, const Control& control) {
  return Study::from_log(log).summarize({.should_stop = control.should_stop});
}

inline GroupsOutcome groups_outcome(const Dataset& data, Request request, const Control& control) {
  const Clock::time_point start = Clock::now();
  request.run.should_stop = control.should_stop;
  request.run.on_progress = control.on_progress;
  return {compare_groups(data, request.learners, request.groups, request.run, request.study),
          environment_since(start, request.run.threads)};
}

inline LearnOutcome learn_network(const Dataset& data, Request request, const Control& control) {
  const Clock::time_point start = Clock::now();
  request.learn.should_stop = control.should_stop;
  return {learn(data, *request.learners.front(), request.learn),
          environment_since(start, request.learn.threads)};
}

inline BenchmarkOutcome benchmark_learners(const std::vector<std::string>& sources, Request request,
                                           const Control& control) {
  const Clock::time_point start = Clock::now();
  BenchmarkOptions& options = request.benchmark;
  options.should_stop = control.should_stop;
  options.on_progress = control.on_progress;
  const std::vector<NamedNetwork> networks = load_named_networks(sources, options.seed);
  std::optional<BenchmarkFolder> folder;
  if (request.folder)
    folder.emplace(*request.folder, networks, request.learners, options, request.study.overwrite);
  BenchmarkOutcome outcome{benchmark(networks, request.learners, options),
                           environment_since(start, options.threads)};
  if (folder) folder->save(outcome.result, outcome.environment);
  return outcome;
}

/// The JSON of `measure_edges(source..., options)`.
template <class... Source>
std::string measured_json(EdgeSetOptions options, const Control& control, const Source&... source) {
  options.should_stop = control.should_stop;
  return to_json(std::vector{measure_edges(source..., options)});
}

}  // namespace dagboot::hosting
