#pragma once

#include <functional>

#include "dagboot/engine/dag.hpp"
#include "learning/spec.hpp"
#include "search/problem.hpp"

namespace dagboot {

using Algorithm = std::function<Dag(const Problem&)>;

// Each reads its own options from the spec, and throws InputError for a bad one.

Algorithm hill_climbing(const Spec& spec);
Algorithm tabu_search(const Spec& spec);
Algorithm greedy_equivalence_search(const Spec& spec);
Algorithm best_order_score_search(const Spec& spec);
Algorithm grow_shrink(const Spec& spec);
Algorithm incremental_association(const Spec& spec);
Algorithm interleaved_incremental_association(const Spec& spec);
Algorithm pc_stable(const Spec& spec);
Algorithm max_min_hill_climbing(const Spec& spec);

}  // namespace dagboot
