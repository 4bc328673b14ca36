#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"

namespace dagboot {

/// Tails before heads; empty if the arcs have a cycle.
std::optional<std::vector<Node>> order_topologically(std::size_t size,
                                                     const std::vector<Arc>& arcs);

/// One cycle of the arcs as "A -> B -> A"; empty if there is none.
std::optional<std::string> describe_cycle(const std::vector<Variable>& variables,
                                          const std::vector<Arc>& arcs);

}  // namespace dagboot
