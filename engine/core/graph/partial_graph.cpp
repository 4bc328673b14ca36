#include "graph/partial_graph.hpp"

#include <algorithm>

#include "graph/node_set.hpp"

namespace dagboot {

PartialGraph::PartialGraph(std::size_t size, const std::vector<Edge>& edges) : links_(size) {
  for (const Edge& edge : edges) add(edge);
}

PartialGraph PartialGraph::within(const Constraints& constraints, std::size_t size,
                                  const std::vector<Edge>& edges) {
  PartialGraph graph(size);
  const auto add_if_possible = [&](Node from, Node to) {
    if (constraints.allows(from, to) && !graph.adjacent(from, to) &&
        !graph.has_directed_path(to, from)) {
      graph.add({from, to, true});
    }
  };
  const auto add_either_way = [&](const Edge& edge) {
    add_if_possible(edge.from, edge.to);
    add_if_possible(edge.to, edge.from);
  };
  const auto is_free = [&](const Edge& edge) {
    return constraints.allows(edge.from, edge.to) && constraints.allows(edge.to, edge.from);
  };

  // Edges with less freedom go first, since a free one always has an acyclic direction left.
  for (const Arc& arc : constraints.required_arcs()) graph.add({arc.from, arc.to, true});
  for (const Edge& edge : edges) {
    if (!is_free(edge)) add_either_way(edge);
  }
  for (const Edge& edge : edges) {
    if (!is_free(edge) || graph.adjacent(edge.from, edge.to)) continue;
    if (edge.directed) {
      add_either_way(edge);
    } else {
      graph.add(edge);
    }
  }
  return graph;
}

bool PartialGraph::has_arc(Node from, Node to) const {
  return std::ranges::binary_search(parents(to), from);
}

bool PartialGraph::is_undirected(Node first, Node second) const {
  return std::ranges::binary_search(neighbours(first), second);
}

bool PartialGraph::adjacent(Node first, Node second) const {
  return is_undirected(first, second) || has_arc(first, second) || has_arc(second, first);
}

bool PartialGraph::has_directed_path(Node from, Node to) const {
  if (children(from).empty() || parents(to).empty()) return false;
  std::vector<bool> seen(size());
  std::vector<Node> open{from};
  while (!open.empty()) {
    const Node node = open.back();
    open.pop_back();
    for (const Node child : children(node)) {
      if (child == to) return true;
      if (!seen[child]) open.push_back(child);
      seen[child] = true;
    }
  }
  return false;
}

std::vector<Edge> PartialGraph::edges() const {
  std::vector<Edge> edges;
  for (Node node = 0; node < size(); ++node) {
    const auto adjacent = union_of(neighbours(node), union_of(parents(node), children(node)));
    for (const Node other : adjacent) {
      if (other < node) continue;
      edges.push_back(has_arc(other, node) ? Edge{other, node, true}
                                           : Edge{node, other, has_arc(node, other)});
    }
  }
  return edges;
}

void PartialGraph::add(Edge edge) {
  Links& tail = links_[edge.from];
  Links& head = links_[edge.to];
  insert_sorted(edge.directed ? tail.children : tail.neighbours, edge.to);
  insert_sorted(edge.directed ? head.parents : head.neighbours, edge.from);
}

void PartialGraph::remove(Node first, Node second) {
  for (const Arc side : {Arc{first, second}, Arc{second, first}}) {
    std::erase(links_[side.from].parents, side.to);
    std::erase(links_[side.from].children, side.to);
    std::erase(links_[side.from].neighbours, side.to);
  }
}

bool PartialGraph::can_orient(Arc arc) const {
  return has_arc(arc.from, arc.to) ||
         (is_undirected(arc.from, arc.to) && !has_directed_path(arc.to, arc.from));
}

void PartialGraph::orient(Arc arc) {
  remove(arc.from, arc.to);
  add({arc.from, arc.to, true});
}

}  // namespace dagboot
