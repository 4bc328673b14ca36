#pragma once

#include <span>
#include <string>

#include "apps/common/edge_set_statistics.hpp"

namespace dagboot {

/// The summary of the command `stats`, without the tests that say nothing.
std::string stats_text(std::span<const EdgeSetStatistics> results);

}  // namespace dagboot
