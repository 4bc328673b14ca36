#pragma once

#include <algorithm>
#include <iterator>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

using NodeSpan = std::span<const Node>;

inline bool contains(NodeSpan nodes, Node node) {
  return std::ranges::find(nodes, node) != nodes.end();
}

inline void insert_sorted(std::vector<Node>& nodes, Node node) {
  nodes.insert(std::ranges::lower_bound(nodes, node), node);
}

/// Ascending if `nodes` is.
inline std::vector<Node> with_node(NodeSpan nodes, Node node) {
  std::vector<Node> result;
  result.reserve(nodes.size() + 1);
  result.assign(nodes.begin(), nodes.end());
  result.insert(std::ranges::find_if(result, [&](Node other) { return other > node; }), node);
  return result;
}

inline std::vector<Node> without_node(NodeSpan nodes, Node node) {
  std::vector<Node> result;
  result.reserve(nodes.size());
  std::ranges::remove_copy(nodes, std::back_inserter(result), node);
  return result;
}

/// Asks about each node in turn. It has no branch, which a choice like a coin toss would
/// mispredict.
template <class Keeps>
void keep_if(std::vector<Node>& nodes, const Keeps& keeps) {
  std::size_t kept = 0;
  for (const Node node : nodes) {
    nodes[kept] = node;
    kept += static_cast<std::size_t>(keeps(node));
  }
  nodes.resize(kept);
}

/// Of two ascending lists.
inline std::vector<Node> union_of(NodeSpan first, NodeSpan second) {
  std::vector<Node> result;
  std::ranges::set_union(first, second, std::back_inserter(result));
  return result;
}

}  // namespace dagboot
