#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

#include "graph/node_set.hpp"

namespace dagboot {

/// How many subsets of a pool have at most `size` members.
inline double subsets_up_to(std::size_t size, std::size_t pool) {
  double all = 1;
  double of_size = 1;
  for (std::size_t members = 1; members <= size; ++members) {
    of_size = of_size * static_cast<double>(pool - members + 1) / static_cast<double>(members);
    all += of_size;
  }
  return all;
}

/// Shows `accept` the nodes of `always` followed by each subset of `size` of the pool, in
/// lexicographic order, until it returns true. Returns whether it did.
template <class Accept>
bool any_subset(NodeSpan always, NodeSpan pool, std::size_t size, const Accept& accept) {
  if (size > pool.size()) return false;
  std::vector<std::size_t> picks(size);
  std::iota(picks.begin(), picks.end(), 0);
  std::vector<Node> set(always.begin(), always.end());
  set.resize(always.size() + size);
  while (true) {
    for (std::size_t i = 0; i < size; ++i) set[always.size() + i] = pool[picks[i]];
    if (accept(NodeSpan(set))) return true;
    std::size_t movable = size;
    while (movable > 0 && picks[movable - 1] == pool.size() - size + movable - 1) --movable;
    if (movable == 0) return false;
    std::iota(picks.begin() + movable - 1, picks.end(), picks[movable - 1] + 1);
  }
}

}  // namespace dagboot
