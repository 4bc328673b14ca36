#pragma once

// Takes the place of oneTBB's header in the race check. ThreadSanitizer cannot see how the system's
// oneTBB hands tasks between threads, and would report each hand-over. It does see these threads
// start and end, so that whatever it reports is a race of ours. They also always share the work.

#include <cstddef>
#include <future>

#include <oneapi/tbb/partitioner.h>
#include <oneapi/tbb/task_group.h>

namespace tbb {

template <class Body, class... Hints>
void parallel_for(std::size_t first, std::size_t last, const Body& body,
                  const Hints&... /*hints*/) {
  const auto every_second = [&](std::size_t start) {
    for (std::size_t index = start; index < last; index += 2) body(index);
  };
  std::future<void> others = std::async(std::launch::async, every_second, first + 1);
  every_second(first);
  others.get();
}

}  // namespace tbb
