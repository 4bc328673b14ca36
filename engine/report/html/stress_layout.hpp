#pragma once

#include <cstddef>
#include <span>

#include "html/graph_layout.hpp"

namespace dagboot {

/// Needs no other program, and suits straight edges: it has no routes. Time and memory go with the
/// square of the largest connected part, so it has a `problem` beyond 2,000 nodes in one.
GraphLayout lay_out_by_stress(std::span<const double> widths, std::span<const Arc> arcs,
                              const StopCheck& should_stop = {});

}  // namespace dagboot
