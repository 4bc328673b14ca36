#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "dagboot/engine/result.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {

/// What each learner made of one resample.
using Replicate = std::vector<ReplicateGraph>;

struct WorkControl {
  std::optional<std::size_t> threads = {};
  StopCheck should_stop = {};
};

/// The result of a run from its replicates, in the order of their indexes. It needs no data, so
/// replicates that were saved, or computed elsewhere, give the same result.
BootstrapResult summarise(RunSettings settings, std::vector<Replicate> replicates,
                          const WorkControl& control = {});

}  // namespace dagboot
