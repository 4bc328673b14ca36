#pragma once

#include <span>
#include <string>

#include "apps/common/edge_set_statistics.hpp"
#include "apps/common/environment.hpp"
#include "apps/common/json/json.hpp"
#include "dagboot/stats/variability.hpp"

namespace dagboot {

/// `reduced_names` are those of `variability.reduced_edges`.
Json variability_json(const Variability& variability, std::span<const std::string> reduced_names);

/// What `dagboot stats --json` prints.
Json stats_json(std::span<const EdgeSetStatistics> results, const Environment& environment);

}  // namespace dagboot
