#pragma once

#include <cstddef>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// What to hold fixed for an effect, in one way that a graph's edges at the cause may point. All
/// lists are ascending.
struct Adjustment {
  std::vector<Node> parents;
  std::vector<Node> children;
  /// The outcome is one of those parents, so the effect is 0 and nothing below is set.
  bool is_reversed = false;
  bool has_path = false;
  /// The variables between the two.
  std::vector<Node> on_the_way = {};
  std::vector<Node> for_total = {};
  std::vector<Node> for_direct = {};
};

/// One for each set of parents that the CPDAG allows the cause (Maathuis, Kalisch and Bühlmann,
/// 2009).
std::vector<Adjustment> adjustments_in(const std::vector<Variable>& variables,
                                       const std::vector<Edge>& cpdag, Arc ends);

}  // namespace dagboot
