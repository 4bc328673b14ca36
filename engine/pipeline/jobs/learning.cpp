#include "jobs/learning.hpp"

#include <exception>
#include <new>
#include <stdexcept>
#include <utility>

#include <fmt/format.h>
#include <oneapi/tbb/task_arena.h>

#include "graph/equivalence.hpp"
#include "learning/widening_learner.hpp"
#include "network/imputation.hpp"
#include "random_stream.hpp"
#include "system/stopwatch.hpp"

namespace dagboot {

LearningTask whole_data_task(LearningTask task, const Learner& imputer) {
  if (task.data.has_gaps()) {
    RandomStream random(task.seed, 0, Purpose::imputation);
    task.with_gaps = task.data;
    task.data = impute(task.with_gaps, imputer, random, task.should_stop, task.clusters);
  }
  return task;
}

TimedGraph apply_learner(const Learner& learner, const LearningTask& task) {
  const Stopwatch stopwatch;
  // A thread that waits inside this learner must not take up another, whose time would count here.
  LearnedGraph learned = tbb::this_task_arena::isolate([&] { return learner.learn(task); });
  const double seconds = stopwatch.seconds();
  if (learned.dag.size() != task.data.column_count()) {
    throw std::runtime_error(fmt::format("its graph has {} nodes, but the data has {} variables",
                                         learned.dag.size(), task.data.column_count()));
  }
  if (!task.constraints.empty()) learned.dag = enforce(learned.dag, task.constraints);
  static const auto no_details = std::make_shared<const LearnedDetails>();
  return {std::move(learned.dag), learned.evaluations, seconds, learned.searches_given_up,
          learned.details ? learned.details : no_details};
}

void rethrow_with_context(std::string_view context) {
  try {
    throw;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const InputError& error) {
    std::throw_with_nested(InputError(fmt::format("{}: {}", context, error.what())));
  } catch (const std::exception& error) {
    std::throw_with_nested(std::runtime_error(fmt::format("{}: {}", context, error.what())));
  }
}

}  // namespace dagboot
