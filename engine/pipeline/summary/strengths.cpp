#include "summary/strengths.hpp"

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <unordered_map>

#include "graph/ordering.hpp"
#include "graph/partial_graph.hpp"
#include "intervals.hpp"
#include "summary/pairs.hpp"

namespace dagboot {
namespace {

struct EdgeCounts {
  Arc pair;
  std::size_t count = 0;
  // Two for each arc from the lower node, and one for each undirected edge.
  std::size_t forward_halves = 0;
};

EdgeStrength strength_of(const EdgeCounts& counts, std::size_t replicates) {
  const bool forward = counts.forward_halves >= counts.count;
  const Arc arc = forward ? counts.pair : counts.pair.reversed();
  const std::size_t halves =
      forward ? counts.forward_halves : 2 * counts.count - counts.forward_halves;
  const Interval interval = wilson_interval(counts.count, replicates);
  const auto count = static_cast<double>(counts.count);
  return {.from = arc.from,
          .to = arc.to,
          .strength = count / static_cast<double>(replicates),
          .direction = static_cast<double>(halves) / (2 * count),
          .lower = interval.lower,
          .upper = interval.upper};
}

}  // namespace

std::vector<EdgeStrength> edge_strengths(std::span<const std::vector<Edge>> cpdags) {
  std::unordered_map<std::uint64_t, EdgeCounts> by_pair;
  for (const std::vector<Edge>& edges : cpdags) {
    for (const Edge& edge : edges) {
      const Arc pair = pair_of(edge);
      EdgeCounts& counts = by_pair[key_of_pair(pair)];
      counts.pair = pair;
      ++counts.count;
      if (!edge.directed) counts.forward_halves += 1;
      if (edge.directed && edge.from == pair.from) counts.forward_halves += 2;
    }
  }
  std::vector<EdgeStrength> strengths;
  strengths.reserve(by_pair.size());
  for (const auto& entry : by_pair) strengths.push_back(strength_of(entry.second, cpdags.size()));
  std::ranges::sort(strengths, {}, [](const EdgeStrength& edge) {
    return std::tuple(-edge.strength, edge.from, edge.to);
  });
  return strengths;
}

Consensus consensus(std::span<const EdgeStrength> edges, const RunSettings& settings,
                    const Constraints& constraints) {
  std::vector<const EdgeStrength*> kept;
  for (const EdgeStrength& edge : edges) {
    if (edge.strength > settings.threshold || constraints.is_required(edge.from, edge.to)) {
      kept.push_back(&edge);
    }
  }

  // Where a cycle threatens, what the user knows outranks what the replicates prefer.
  std::vector<const EdgeStrength*> by_rank = kept;
  std::ranges::stable_sort(by_rank, {}, [&](const EdgeStrength* edge) {
    return std::pair(!constraints.is_required(edge->from, edge->to),
                     constraints.allows(edge->to, edge->from));
  });
  std::vector<Arc> clear_arcs;
  for (const EdgeStrength* edge : by_rank) {
    if (edge->direction >= clear_direction) clear_arcs.push_back({edge->from, edge->to});
  }
  // A search for a path at every arc is slow in a dense graph, and mostly not needed.
  const bool has_cycle = !order_topologically(settings.variables.size(), clear_arcs);
  Consensus result;
  PartialGraph arcs(settings.variables.size());
  for (const Arc arc : clear_arcs) {
    if (has_cycle && arcs.has_directed_path(arc.to, arc.from)) {
      result.left_unoriented.push_back(arc);
    } else {
      arcs.add({arc.from, arc.to, true});
    }
  }
  for (const EdgeStrength* edge : kept) {
    result.edges.push_back({edge->from, edge->to, arcs.has_arc(edge->from, edge->to)});
  }
  return result;
}

}  // namespace dagboot
