#pragma once

#include <vector>

#include "dagboot/engine/network.hpp"

namespace dagboot {

/// The network's arcs by name, as a truth is given.
inline std::vector<NamedArc> true_arcs(const Network& network) {
  std::vector<NamedArc> arcs;
  for (const Arc& arc : network.dag().arcs()) {
    arcs.push_back({network.variables()[arc.from].name, network.variables()[arc.to].name});
  }
  return arcs;
}

}  // namespace dagboot
