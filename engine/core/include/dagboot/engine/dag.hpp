#pragma once

#include <compare>
#include <cstddef>
#include <string>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

struct Arc {
  Node from = 0;
  Node to = 0;

  Arc reversed() const { return {to, from}; }
  auto operator<=>(const Arc&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// An arc between variables that are known by name.
struct NamedArc {
  std::string from;
  std::string to;
};

/// An edge of a partially directed graph.
struct Edge {
  Node from = 0;
  Node to = 0;
  bool directed = false;

  bool operator==(const Edge&) const = default;
};

/// A directed acyclic graph on the nodes 0 … size − 1. Immutable.
class Dag {
 public:
  Dag() = default;
  /// Repeated arcs count once. Throws InputError for a cycle or a node that is out of range.
  explicit Dag(std::size_t size, const std::vector<Arc>& arcs = {});

  std::size_t size() const { return parents_.size(); }
  /// Ascending.
  const std::vector<Node>& parents(Node node) const { return parents_[node]; }
  /// Parents come before their children.
  const std::vector<Node>& topological_order() const { return order_; }

  bool has_arc(Node from, Node to) const;
  bool adjacent(Node first, Node second) const;
  /// Ordered by tail, then head.
  std::vector<Arc> arcs() const;
  /// Each adjacent pair once, the lower node first, ascending.
  std::vector<Arc> skeleton() const;

  bool operator==(const Dag& other) const { return parents_ == other.parents_; }

 private:
  std::vector<std::vector<Node>> parents_;
  std::vector<Node> order_;
};

}  // namespace dagboot
