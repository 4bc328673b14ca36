#pragma once

#include <vector>

#include "dagboot/engine/effect.hpp"
#include "effects/bins.hpp"
#include "families/scored_families.hpp"

namespace dagboot {

/// For each parent of a child, an Effect with only its shape, what it depends on, and its curves.
/// It is `mixed` if it has no one direction. `bins` are by node, for the columns of `table`.
std::vector<Effect> shapes_of(const ScoredFamilies& families, Node child, const Table& table,
                              const std::vector<Bins>& bins);

}  // namespace dagboot
