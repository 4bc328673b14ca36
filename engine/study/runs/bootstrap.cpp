#include "dagboot/engine/bootstrap.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "checking/checks.hpp"
#include "graph/equivalence.hpp"
#include "jobs/knowledge.hpp"
#include "jobs/learner_choices.hpp"
#include "jobs/learning.hpp"
#include "jobs/memory_needs.hpp"
#include "jobs/replicator.hpp"
#include "jobs/settings.hpp"
#include "learning/widening_learner.hpp"
#include "options/settings.hpp"
#include "summary/summary.hpp"
#include "summary/warnings.hpp"
#include "system/threads.hpp"
#include "text/phrases.hpp"

namespace dagboot {

BootstrapResult run(const Dataset& data, const Learners& learners,
                    const BootstrapOptions& options) {
  const Replicator replicator(data, learners, options, settings_as_given(options));
  std::vector<Job> jobs;
  for (const Job::Kind kind : job_kinds) {
    for (std::size_t index = 0; index < job_count(replicator.settings(), kind); ++index) {
      jobs.push_back({kind, index});
    }
  }
  FinishedJobs finished;
  replicator.compute_until_settled(jobs, finished, [&](Job job, JobGraphs graphs) {
    finished.emplace(job, std::move(graphs));
    if (options.on_progress) options.on_progress(finished.size(), jobs.size());
  });
  return summarise(replicator.settings(), finished, {options.threads, options.should_stop});
}

BootstrapResult run(const Table& data, const Learners& learners, const BootstrapOptions& options) {
  return run(Dataset{.table = data}, learners, options);
}

LearnResult learn(const Dataset& data, const Learner& learner, const LearnOptions& options) {
  // The caller owns the learner, so this pointer does not.
  Learners adapted = adapted_learners({{std::shared_ptr<void>(), &learner}}, data.table);
  require_memory_to_learn(data.table, *adapted.front());
  if (!data.clusters.empty() && data.clusters.size() != data.table.row_count()) {
    throw InputError("the clusters must give every row a subject");
  }
  LearnResult result{.learner = learner.name()};
  const std::vector as_adapted{adapted.front()->traits(data.table.variables())};
  const Knowledge knowledge = knowledge_for(data, options.knowledge, as_adapted, result.notices);
  LearningTask all_rows{.data = data.table,
                        .seed = options.seed,
                        .should_stop = options.should_stop,
                        .clusters = data.clusters,
                        .cycles = find_cycles(data).waves};
  with_threads(options.threads, [&] { adapted = widened_learners(adapted, all_rows, knowledge); });
  const Learner& chosen = *adapted.front();
  std::shared_ptr<const Learner> imputer = imputer_for(adapted, options.imputer);
  if (data.table.has_gaps()) imputer = adapted_learners({imputer}, data.table).front();

  const std::vector<Variable> variables = data.table.variables();
  const LearnerTraits traits = chosen.traits(variables);
  add_learner_notices(result.learner, traits, data.table, false, result.notices);
  all_rows.constraints = Constraints(variables, knowledge, traits.arc_types);
  result.checks = run_checks(data, {traits}, knowledge);
  with_threads(options.threads, [&] {
    try {
      TimedGraph learned = apply_learner(chosen, whole_data_task(all_rows, *imputer));
      std::vector<Arc> curved_arcs = learned.details->curved_arcs;
      std::ranges::sort(curved_arcs);
      result.cpdag = cpdag(learned.dag, all_rows.constraints, curved_arcs);
      result.dag = std::move(learned.dag);
      result.evaluations = learned.evaluations;
      result.seconds = learned.seconds;
      result.searches_given_up = learned.searches_given_up;
    } catch (...) {
      throw_if_stopped(options.should_stop);
      rethrow_with_context(fmt::format("learner '{}' failed", chosen.name()));
    }
  });
  if (result.searches_given_up > 0) {
    result.notices.push_back(
        given_up_warning(result.learner, counted(result.searches_given_up, "time")));
  }
  return result;
}

LearnResult learn(const Table& data, const Learner& learner, const LearnOptions& options) {
  return learn(Dataset{.table = data}, learner, options);
}

std::vector<Check> check_data(const Dataset& data, const Learners& learners,
                              const Knowledge& knowledge) {
  if (learners.empty()) return run_checks(data);
  std::vector<LearnerTraits> traits;
  for (const auto& learner : adapted_learners(learners, data.table)) {
    traits.push_back(learner->traits(data.table.variables()));
  }
  std::vector<std::string> notices;
  return run_checks(data, traits, knowledge_for(data, knowledge, traits, notices));
}

}  // namespace dagboot
