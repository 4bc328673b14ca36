#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {

/// In pixels from the top left.
struct LayoutPoint {
  double x = 0;
  double y = 0;
};

struct GraphLayout {
  /// Why there is no layout, as a sentence; otherwise empty.
  std::string problem;
  LayoutPoint size = {};
  std::vector<LayoutPoint> centres = {};
  /// For each arc, the control points of cubic Bézier pieces from tail to head. A large graph has
  /// no routes.
  std::vector<std::vector<LayoutPoint>> routes = {};
};

/// Runs Graphviz on boxes of the given widths. It never sees a name.
GraphLayout lay_out_with_graphviz(std::span<const double> widths, std::span<const Arc> arcs,
                                  const StopCheck& should_stop = {});

}  // namespace dagboot
