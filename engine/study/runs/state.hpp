#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/study.hpp"
#include "jobs/replicator.hpp"
#include "questions/effect_question.hpp"
#include "runs/run_folder.hpp"
#include "runs/saved_run.hpp"
#include "system/stopwatch.hpp"

namespace dagboot {

struct Study::State {
  SavedRun run;
  Environment environment;
  /// Empty for a study that was loaded or merged.
  std::optional<Replicator> replicator = {};
  /// Null unless the study writes to a folder.
  std::shared_ptr<RunFolder> folder = {};
  /// What messages call the study.
  std::string subject = "the study";
  std::vector<std::string> notices = {};
  Stopwatch stopwatch = {};
  std::optional<EffectQuestion> effect = {};

  void compute(Ranks* ranks);
  /// Throws InputError unless there are replicates to summarise.
  void require_replicates() const;
  /// Takes the jobs, which are the run's own or a copy.
  Findings summarize(FinishedJobs jobs, const SummaryOptions& options) const;
};

struct Findings::State {
  BootstrapResult result;
  /// With the result's settings, and the jobs that are not in the result.
  SavedRun others;
  Environment environment;
  /// The study's, which only it can write to while it lives.
  std::weak_ptr<RunFolder> folder;

  Json document() const;
};

}  // namespace dagboot
