#include "system/threads.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>

#include "dagboot/stats/error.hpp"
#include "system/platform.hpp"

namespace dagboot {
namespace {

std::size_t processors_in_affinity() { return tbb::info::default_concurrency(); }

// "docker run --cpus" and Kubernetes set a quota but no affinity, and oneTBB sees only the latter.
std::size_t processors_within_quota() {
  return static_cast<std::size_t>(
      std::min<double>(processors_in_affinity(), std::ceil(platform().processor_quota())));
}

}  // namespace

std::size_t resolve_threads(std::optional<std::size_t> threads) {
  if (!threads) return processors_within_quota();
  const std::size_t most = std::max<std::size_t>(256, 4 * processors_in_affinity());
  if (*threads == 0 || *threads > most) {
    throw InputError(fmt::format("threads is {}, but must be from 1 to {}", *threads, most));
  }
  return *threads;
}

void with_threads(std::optional<std::size_t> threads, const std::function<void()>& work) {
  const std::size_t count = resolve_threads(threads);
  // More threads than processors help learners that wait for another program.
  std::optional<tbb::global_control> raised_limit;
  if (count > processors_in_affinity()) {
    raised_limit.emplace(tbb::global_control::max_allowed_parallelism, count);
  }
  tbb::task_arena(static_cast<int>(count)).execute(work);
}

}  // namespace dagboot
