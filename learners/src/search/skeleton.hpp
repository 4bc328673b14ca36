#pragma once

#include <functional>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "search/problem.hpp"

namespace dagboot {

/// A list of other variables for each variable.
using NodeLists = std::vector<std::vector<Node>>;

/// Runs `find` for each variable that is not constant, and keeps, in ascending lists, the pairs
/// that were found from both ends.
NodeLists mutual_lists(const Problem& problem, const std::function<std::vector<Node>(Node)>& find);

/// Whether the rules let the pair be adjacent at all.
inline bool may_join(const ArcRules& rules, Node first, Node second) {
  return rules.allows(first, second) || rules.allows(second, first);
}

inline bool must_join(const ArcRules& rules, Node first, Node second) {
  return rules.constraints().is_required(first, second) ||
         rules.constraints().is_required(second, first);
}

/// Whether a set that has `middle` separates two variables that are not adjacent.
using SeparatesWith = std::function<bool(Node first, Node second, Node middle)>;

/// A DAG with the given skeleton and the required arcs. A path first – middle – second is a
/// v-structure if no set that has the middle separates its ends. The strongest go first, and any
/// that contradicts an earlier one, or the constraints, or closes a cycle, is skipped.
Dag orient_skeleton(const Problem& problem, const NodeLists& neighbours,
                    const SeparatesWith& separates_with);

}  // namespace dagboot
