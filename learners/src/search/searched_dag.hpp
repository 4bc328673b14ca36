#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "dagboot/engine/dag.hpp"

namespace dagboot {

/// A DAG under search, which knows at once whether one node reaches another.
class SearchedDag {
 public:
  explicit SearchedDag(std::size_t size);

  /// Both ascending.
  const std::vector<Node>& parents(Node node) const { return parents_[node]; }
  const std::vector<Node>& children(Node node) const { return children_[node]; }
  Dag dag() const;

  /// By a directed path, of no arcs if they are the same node.
  bool reaches(Node from, Node to) const {
    return (descendants_[from * words_ + to / 64] >> (to % 64) & 1U) != 0;
  }
  /// True unless a longer path joins the ends of the arc.
  bool can_reverse(Arc arc) const;

  /// The head must not reach the tail.
  void add(Arc arc);
  /// Returns the nodes that reach fewer than before.
  std::vector<Node> remove(Arc arc);

 private:
  std::uint64_t* descendants(Node node) { return &descendants_[node * words_]; }
  std::size_t count_descendants(Node node);
  bool recompute_descendants(Node node);

  std::size_t words_;
  std::vector<std::vector<Node>> parents_;
  std::vector<std::vector<Node>> children_;
  std::vector<std::uint64_t> descendants_;
};

}  // namespace dagboot
