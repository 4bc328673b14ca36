#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dag.hpp"

namespace dagboot {

/// The graph's equivalence class: an edge is directed if every equivalent DAG within the
/// constraints agrees on it. Edges come in the order of `dag.skeleton()`, and an undirected one has
/// its lower node first. The ascending `known_arcs` keep their directions too.
std::vector<Edge> cpdag(const Dag& dag, const Constraints& constraints = {},
                        std::span<const Arc> known_arcs = {});

/// A DAG within the constraints from anyone's edges, whose directed ones must have no cycle.
/// Required arcs are added, pairs that are forbidden both ways are dropped, and other forbidden
/// arcs are turned round. Undirected edges are oriented without new v-structures where that is
/// possible. An edge is lost only where the constraints leave it no acyclic direction.
Dag extend_to_dag(std::size_t size, const std::vector<Edge>& edges,
                  const Constraints& constraints = {});

/// The graph itself if it is within the constraints, and otherwise mended as by `extend_to_dag`.
Dag enforce(const Dag& dag, const Constraints& constraints);

}  // namespace dagboot
