#pragma once

#include <cstddef>
#include <functional>

#include "dagboot/stats/error.hpp"

namespace dagboot {

/// A job gets its position, and a check that tells it when its result is no longer wanted.
using OrderedJob = std::function<void(std::size_t position, const StopCheck& should_stop)>;

/// Starts the jobs 0 … count − 1 in that order, one for each thread of the current arena at a time.
/// Threads that find none left help with the parallel work inside the others.
///
/// If jobs fail, the earlier ones are finished and the exception of the first is thrown, so that
/// the error does not depend on the number of threads.
void run_in_order(std::size_t count, const StopCheck& should_stop, const OrderedJob& job);

}  // namespace dagboot
