#pragma once

#include "dagboot/engine/network.hpp"
#include "families/scored_families.hpp"

namespace dagboot {

/// As `Network::fit` for the families' DAG, with a broken line for each of their curves, and their
/// products. The data has the same columns, and no gaps.
Network fit_with_curves(const Table& data, const ScoredFamilies& families);

}  // namespace dagboot
