#pragma once

#include <string>
#include <vector>

#include "dagboot/engine/edge_sets.hpp"
#include "runs/saved_run.hpp"

namespace dagboot {

/// A result for each learner, from the leading replicates. Also writes the options' exports.
std::vector<EdgeSetStatistics> measure_saved_edges(const SavedRun& run,
                                                   const EdgeSetOptions& options,
                                                   std::vector<std::string>& notices);

}  // namespace dagboot
