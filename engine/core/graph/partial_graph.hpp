#pragma once

#include <cstddef>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dag.hpp"

namespace dagboot {

/// A graph with directed and undirected edges, whose directed ones have no cycle.
class PartialGraph {
 public:
  explicit PartialGraph(std::size_t size, const std::vector<Edge>& edges = {});

  /// Anyone's edges made to fit the constraints, as `extend_to_dag` describes.
  static PartialGraph within(const Constraints& constraints, std::size_t size,
                             const std::vector<Edge>& edges);

  std::size_t size() const { return links_.size(); }
  /// These three are ascending. Neighbours are joined by an undirected edge.
  const std::vector<Node>& parents(Node node) const { return links_[node].parents; }
  const std::vector<Node>& children(Node node) const { return links_[node].children; }
  const std::vector<Node>& neighbours(Node node) const { return links_[node].neighbours; }

  bool has_arc(Node from, Node to) const;
  bool is_undirected(Node first, Node second) const;
  bool adjacent(Node first, Node second) const;
  bool has_directed_path(Node from, Node to) const;
  /// Ordered by lower node, then higher.
  std::vector<Edge> edges() const;

  void add(Edge edge);
  void remove(Node first, Node second);

  /// True if the arc is there, or is an undirected edge that it would close no cycle to orient.
  bool can_orient(Arc arc) const;
  void orient(Arc arc);

  /// Orients what Meek's four rules imply, short of closing a cycle.
  void apply_meek_rules();

  /// Orients the remaining edges, without a new v-structure if that is possible.
  Dag extension() const;

 private:
  struct Links {
    std::vector<Node> parents;
    std::vector<Node> children;
    std::vector<Node> neighbours;
  };

  std::vector<Links> links_;
};

}  // namespace dagboot
