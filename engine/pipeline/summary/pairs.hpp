#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"

namespace dagboot {

/// The two ends of an arc or edge, the lower node first.
template <class Link>
Arc pair_of(const Link& link) {
  return {std::min(link.from, link.to), std::max(link.from, link.to)};
}

/// The same as one number, for a hash table.
template <class Link>
std::uint64_t key_of_pair(const Link& link) {
  const Arc pair = pair_of(link);
  return (std::uint64_t{pair.from} << 32U) | pair.to;
}

/// The skeleton of a graph's arcs, ascending.
inline std::vector<Arc> sorted_pairs(std::vector<Arc> arcs) {
  for (Arc& arc : arcs) arc = pair_of(arc);
  std::ranges::sort(arcs);
  return arcs;
}

/// What a column of an indicator matrix is called.
inline std::string pair_name(const std::vector<Variable>& variables, Arc pair) {
  return variables[pair.from].name + " -- " + variables[pair.to].name;
}

}  // namespace dagboot
