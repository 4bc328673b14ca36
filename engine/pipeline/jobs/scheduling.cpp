#include "jobs/scheduling.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace dagboot {

void run_in_order(std::size_t count, const StopCheck& should_stop, const OrderedJob& job) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> first_failed = count;
  std::exception_ptr failure;
  std::mutex failure_mutex;

  const auto attempt = [&](std::size_t position) {
    const StopCheck is_unwanted = [&] {
      return first_failed < position || (should_stop && should_stop());
    };
    try {
      throw_if_stopped(is_unwanted);
      // Isolated, or a thread that waits inside this job would start another on top of it.
      tbb::this_task_arena::isolate([&] { job(position, is_unwanted); });
    } catch (...) {
      const std::scoped_lock lock(failure_mutex);
      if (position > first_failed) return;
      first_failed = position;
      failure = std::current_exception();
    }
  };
  const auto work = [&](std::size_t /*worker*/) {
    for (std::size_t position = next++; position < first_failed; position = next++) {
      attempt(position);
    }
  };

  const std::size_t workers = std::min<std::size_t>(count, tbb::this_task_arena::max_concurrency());
  if (workers > 1) {
    tbb::parallel_for(std::size_t{0}, workers, work, tbb::simple_partitioner());
  } else {
    work(0);
  }
  if (!failure) return;
  // Ctrl-C also reaches the programs of external learners, and their deaths are not the news.
  throw_if_stopped(should_stop);
  std::rethrow_exception(failure);
}

}  // namespace dagboot
