#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "dagboot/engine/result.hpp"
#include "dagboot/stats/error.hpp"
#include "summary/jobs.hpp"

namespace dagboot {

struct WorkControl {
  std::optional<std::size_t> threads = {};
  StopCheck should_stop = {};
};

/// The result of a run from its jobs, of each kind up to the first that is missing; there must be a
/// replicate. It needs no data, so jobs that were saved, or done elsewhere, give the same result.
/// Takes the replicates out of `jobs`, and leaves the others.
BootstrapResult summarise(RunSettings settings, FinishedJobs& jobs,
                          const WorkControl& control = {});

}  // namespace dagboot
