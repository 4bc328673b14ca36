#include "dagboot/engine/bootstrap.hpp"

#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "equivalence.hpp"
#include "pipeline/learning.hpp"
#include "pipeline/left_out.hpp"
#include "pipeline/replicator.hpp"
#include "pipeline/settings.hpp"
#include "summary/summary.hpp"
#include "system/threads.hpp"

namespace dagboot {

BootstrapResult run(const Dataset& data, const Learners& learners,
                    const BootstrapOptions& options) {
  const Replicator replicator(data, learners, options);
  std::vector<std::size_t> indexes(options.replicates);
  std::iota(indexes.begin(), indexes.end(), 0);
  std::vector<Replicate> replicates(options.replicates);
  replicator.compute(indexes, [&](std::size_t index, Replicate replicate) {
    replicates[index] = std::move(replicate);
  });
  return summarise(replicator.settings(), std::move(replicates),
                   {options.threads, options.should_stop});
}

BootstrapResult run(const Table& data, const Learners& learners, const BootstrapOptions& options) {
  return run(Dataset{.table = data}, learners, options);
}

LearnResult learn(const Dataset& data, const Learner& given, const LearnOptions& options) {
  require_learnable(data.table);
  const std::shared_ptr<const Learner> adapted = given.adapted_to(data.table);
  const Learner& learner = adapted ? *adapted : given;
  LearnResult result;
  const std::vector<Variable> variables = data.table.variables();
  learner.check(variables);
  const LearnerTraits traits = learner.traits(variables);
  if (!traits.choice.empty()) result.notices.push_back(traits.choice);
  const Constraints constraints(
      variables, without_left_out(options.knowledge, data, result.notices), traits.arc_types);
  with_threads(options.threads, [&] {
    try {
      const LearningTask task =
          whole_data_task({data.table, constraints, options.seed, options.should_stop},
                          options.imputer ? *options.imputer : learner);
      TimedGraph learned = apply_learner(learner, task);
      result.dag = std::move(learned.dag);
      result.evaluations = learned.evaluations;
      result.seconds = learned.seconds;
    } catch (...) {
      throw_if_stopped(options.should_stop);
      rethrow_with_context(fmt::format("learner '{}' failed", learner.name()));
    }
  });
  result.cpdag = cpdag(result.dag, constraints);
  return result;
}

LearnResult learn(const Table& data, const Learner& learner, const LearnOptions& options) {
  return learn(Dataset{.table = data}, learner, options);
}

}  // namespace dagboot
