#pragma once

#include <cstddef>
#include <functional>

namespace dagboot {

inline constexpr double least_shared_cycles = 200'000;

void share_among_threads(std::size_t count, const std::function<void(std::size_t)>& task);

/// Runs task(0) … task(count − 1), on idle threads too if `cycles`, a rough cost of them all,
/// repays waking those. The tasks must not depend on their order.
template <class Task>
void parallel_if_costly(std::size_t count, double cycles, const Task& task) {
  if (count > 1 && cycles >= least_shared_cycles) return share_among_threads(count, task);
  for (std::size_t index = 0; index < count; ++index) task(index);
}

}  // namespace dagboot
