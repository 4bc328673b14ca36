// Chickering, "Optimal Structure Identification With Greedy Search" (2002).
//
// Both of its operators on an edge x → y are fixed by the clique of y's undirected neighbours that
// become its parents. So scoring each such clique once gives the gains for every x.

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>
#include <tuple>

#include "algorithms/algorithms.hpp"
#include "graph/equivalence.hpp"
#include "graph/partial_graph.hpp"
#include "search/gain_cache.hpp"

namespace dagboot {
namespace {

// Their number is exponential in the largest, so a node with more tries only the smaller ones.
constexpr std::size_t most_cliques = 4096;

struct Operator {
  Arc arc;
  std::vector<Node> clique;
  double gain = 0;
};

std::vector<std::vector<Node>> cliques_around(const PartialGraph& graph, Node node) {
  std::vector<std::vector<Node>> cliques{{}};
  for (std::size_t i = 0; i < cliques.size() && cliques.size() < most_cliques; ++i) {
    for (const Node next : graph.neighbours(node)) {
      const auto may_follow = [&](Node member) {
        return member < next && graph.adjacent(member, next);
      };
      if (std::ranges::all_of(cliques[i], may_follow))
        cliques.push_back(with_node(cliques[i], next));
    }
  }
  return cliques;
}

// The clique must hold all neighbours of the head that are adjacent to the tail, and block every
// path from head to tail that goes against no arc.
bool can_insert(const PartialGraph& graph, Arc arc, NodeSpan clique) {
  if (graph.adjacent(arc.from, arc.to)) return false;
  std::vector<bool> closed(graph.size());
  for (const Node member : clique) closed[member] = true;
  const auto is_left_out = [&](Node node) {
    return !closed[node] && graph.adjacent(node, arc.from);
  };
  if (std::ranges::any_of(graph.neighbours(arc.to), is_left_out)) return false;
  std::vector<Node> open{arc.to};
  while (!open.empty()) {
    const Node node = open.back();
    open.pop_back();
    if (node == arc.from) return false;
    if (closed[node]) continue;
    closed[node] = true;
    open.insert(open.end(), graph.children(node).begin(), graph.children(node).end());
    open.insert(open.end(), graph.neighbours(node).begin(), graph.neighbours(node).end());
  }
  return true;
}

bool can_delete(const PartialGraph& graph, Arc arc, NodeSpan clique) {
  return std::ranges::all_of(
      clique, [&](Node member) { return member == arc.from || graph.adjacent(member, arc.from); });
}

PartialGraph after_insertion(PartialGraph graph, const Operator& insertion) {
  const Arc arc = insertion.arc;
  for (const Node member : insertion.clique) {
    if (!graph.adjacent(member, arc.from)) graph.orient({member, arc.to});
  }
  graph.add({arc.from, arc.to, true});
  return graph;
}

PartialGraph after_deletion(PartialGraph graph, const Operator& deletion) {
  const Arc arc = deletion.arc;
  graph.remove(arc.from, arc.to);
  for (const Node node : std::vector<Node>(graph.neighbours(arc.to))) {
    if (contains(deletion.clique, node) || !graph.adjacent(node, arc.from)) continue;
    for (const Node tail : {arc.to, arc.from}) {
      if (graph.can_orient({tail, node})) graph.orient({tail, node});
    }
  }
  return graph;
}

struct Phase {
  std::span<GainCache::Change> GainCache::Entry::*changes;
  bool (*is_valid)(const PartialGraph&, Arc, NodeSpan);
  PartialGraph (*after)(PartialGraph, const Operator&);
};

constexpr Phase forward_phase{&GainCache::Entry::additions, can_insert, after_insertion};
constexpr Phase backward_phase{&GainCache::Entry::removals, can_delete, after_deletion};

class EquivalenceSearch {
 public:
  explicit EquivalenceSearch(const Problem& problem)
      : problem_(problem),
        cache_(problem),
        dag_(problem.size(), problem.rules.constraints().required_arcs()),
        graph_(class_of(dag_)) {}

  const Dag& dag() const { return dag_; }

  /// Applies the phase's best operator until none gains, and returns whether any did.
  bool run(const Phase& phase) {
    bool moved = false;
    while (const std::optional<Operator> best = best_operator(phase)) {
      const Dag next =
          enforce(phase.after(graph_, *best).extension(), problem_.rules.constraints());
      // The theory does not cover constraints, a limit on parents, or a score that tells
      // equivalent graphs apart, so what an operator really gains is checked.
      if (!improves(next)) {
        refused_.emplace(best->arc.from, best->arc.to, best->clique);
        continue;
      }
      dag_ = next;
      graph_ = class_of(dag_);
      moved = true;
    }
    refused_.clear();
    return moved;
  }

 private:
  PartialGraph class_of(const Dag& dag) const {
    return PartialGraph(dag.size(), cpdag(dag, problem_.rules.constraints()));
  }

  std::optional<Operator> best_operator(const Phase& phase) {
    throw_if_stopped(problem_.should_stop);
    if (cache_.takes_much_memory()) cache_.forget_all();
    std::optional<Operator> best;
    for (const Node head : problem_.rules.varying()) {
      for (const std::vector<Node>& clique : cliques_around(graph_, head)) {
        const GainCache::Entry& entry = cache_.at(head, union_of(graph_.parents(head), clique));
        for (const GainCache::Change& change : entry.*phase.changes) {
          if (best && change.gain <= best->gain + score_tolerance) break;
          const Arc arc{change.parent, head};
          if (!phase.is_valid(graph_, arc, clique) || refused_.contains({arc.from, arc.to, clique}))
            continue;
          best = {arc, clique, change.gain};
        }
      }
    }
    return best;
  }

  bool improves(const Dag& next) {
    double gain = 0;
    for (Node node = 0; node < next.size(); ++node) {
      const std::vector<Node>& parents = next.parents(node);
      if (parents == dag_.parents(node)) continue;
      if (parents.size() > std::max(problem_.rules.parent_limit(node), dag_.parents(node).size()))
        return false;
      gain += cache_.at(node, parents).score - cache_.at(node, dag_.parents(node)).score;
    }
    return gain > score_tolerance;
  }

  const Problem& problem_;
  GainCache cache_;
  Dag dag_;
  PartialGraph graph_;
  std::set<std::tuple<Node, Node, std::vector<Node>>> refused_;
};

}  // namespace

Algorithm greedy_equivalence_search(const Spec& /*spec*/) {
  return [](const Problem& problem) {
    EquivalenceSearch search(problem);
    do {
      search.run(forward_phase);
    } while (search.run(backward_phase));
    return search.dag();
  };
}

}  // namespace dagboot
