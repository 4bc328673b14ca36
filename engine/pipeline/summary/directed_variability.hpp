#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Scutari, "On the Prior and Posterior Distributions Used in Graphical Modelling" (2013), over
/// every `stride`-th CPDAG. An undirected edge counts half to each arrow.
DirectedVariability measure_directions(std::span<const std::vector<Edge>> cpdags,
                                       std::size_t stride, std::size_t pairs);

}  // namespace dagboot
