#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "dagboot/engine/edge_sets.hpp"

namespace dagboot {

using EdgeNamer = std::function<std::string(std::size_t column)>;

EdgeSetStatistics edge_statistics(const IndicatorMatrix& indicators, const EdgeNamer& name,
                                  const EdgeSetOptions& options);

}  // namespace dagboot
