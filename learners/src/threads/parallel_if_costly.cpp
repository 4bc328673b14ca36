#include "threads/parallel_if_costly.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace dagboot {

void share_among_threads(std::size_t count, const std::function<void(std::size_t)>& task) {
  // A loop bound to the caller's context would end early, and silently, if that were cancelled.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  // While it waits, this thread must not start another replicate on top of the current one.
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, task, context); });
}

}  // namespace dagboot
