#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "dagboot/engine/network.hpp"
#include "effects/bins.hpp"
#include "effects/effect_sizes.hpp"
#include "effects/rivals.hpp"

namespace dagboot {

/// All that a result tells of the data behind a graph, so that a saved run needs no data.
struct FittedGraph {
  struct FittedEdge {
    Effect effect;
    /// The rows in each two bins of the ends. The higher node's bin changes fastest.
    std::vector<std::uint32_t> counts;
    Rival rival = {};
  };

  Network network;
  /// By node.
  std::vector<Bins> bins = {};
  /// By the ends of each arc, the lower node first.
  std::map<Arc, FittedEdge> edges = {};
  /// False for a fit that release 1.1 saved.
  bool has_tried_rivals = false;
  /// By hidden factor and node; 0 where a loading is not clear.
  std::vector<Numbers> loadings = {};
  /// From `plain_associations`.
  std::map<Arc, Association> associations = {};
  std::optional<Outcome> outcome = {};

  const FittedEdge& between(Node first, Node second) const {
    return edges.at({std::min(first, second), std::max(first, second)});
  }
};

FittedGraph fit_graph(const EffectData& data, const Dag& dag, const StopCheck& should_stop);

}  // namespace dagboot
