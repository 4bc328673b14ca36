#pragma once

#include <functional>
#include <map>
#include <vector>

#include "dagboot/engine/dag.hpp"

namespace dagboot {

/// What a DAG still says if some causes are hidden: a partial ancestral graph, oriented as FCI does
/// by Zhang's rules 1, 2, 3 and 8 (2008). The other rules would only settle more marks.
class AncestralGraph {
 public:
  /// An arrow says that its end is no cause of the other end, and a tail that it is one.
  enum class Mark { open, arrow, tail };

  /// By pair, the lower node first, a set that separates the two. Such a pair loses its edge.
  using Separations = std::map<Arc, std::vector<Node>>;

  /// `comes_before(a, b)` says that b is known not to cause a.
  AncestralGraph(const Dag& dag, const Separations& separations,
                 const std::function<bool(Node, Node)>& comes_before);

  bool adjacent(Node first, Node second) const { return marks_[first].contains(second); }
  /// At the head's end of an edge; open if there is no edge.
  Mark mark(Node tail, Node head) const;
  bool has_arrow(Node tail, Node head) const { return mark(tail, head) == Mark::arrow; }
  bool leads_to(Node tail, Node head) const {
    return has_arrow(tail, head) && mark(head, tail) == Mark::tail;
  }

 private:
  void mark_colliders(const Dag& dag, const Separations& separations);
  Mark implied_mark(Node tail, Node head) const;

  /// By node and neighbour, the mark at the neighbour's end.
  std::vector<std::map<Node, Mark>> marks_;
};

}  // namespace dagboot
