#include "graph/ordering.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/topological_sort.hpp>

namespace dagboot {
namespace {

// Arcs point from head to tail here, since Boost's topological order is a reversed one.
using ParentGraph = boost::compressed_sparse_row_graph<boost::directedS>;

ParentGraph parent_graph(std::size_t size, const std::vector<Arc>& arcs) {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  pairs.reserve(arcs.size());
  for (const Arc& arc : arcs) pairs.emplace_back(arc.to, arc.from);
  return {boost::edges_are_unsorted_multi_pass, pairs.begin(), pairs.end(), size};
}

struct CycleFinder : boost::default_dfs_visitor {
  std::vector<Node>& path;
  std::vector<Node>& cycle;

  void discover_vertex(std::size_t node, const ParentGraph& /*graph*/) { path.push_back(node); }
  void finish_vertex(std::size_t /*node*/, const ParentGraph& /*graph*/) { path.pop_back(); }
  void back_edge(ParentGraph::edge_descriptor edge, const ParentGraph& graph) {
    if (cycle.empty()) cycle.assign(std::ranges::find(path, target(edge, graph)), path.end());
  }
};

}  // namespace

std::optional<std::vector<Node>> order_topologically(std::size_t size,
                                                     const std::vector<Arc>& arcs) {
  const ParentGraph graph = parent_graph(size, arcs);
  std::vector<Node> order;
  order.reserve(size);
  try {
    boost::topological_sort(graph, std::back_inserter(order));
  } catch (const boost::not_a_dag&) {
    return std::nullopt;
  }
  return order;
}

std::optional<std::string> describe_cycle(const std::vector<Variable>& variables,
                                          const std::vector<Arc>& arcs) {
  std::vector<Node> path;
  std::vector<Node> cycle;
  boost::depth_first_search(parent_graph(variables.size(), arcs),
                            boost::visitor(CycleFinder{{}, path, cycle}));
  if (cycle.empty()) return std::nullopt;
  std::string text = variables[cycle.front()].name;
  std::ranges::reverse(cycle);
  for (const Node node : cycle) text += " -> " + variables[node].name;
  return text;
}

}  // namespace dagboot
