#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/effect.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {

struct EffectData {
  /// With its gaps, and the same with those filled.
  Table given;
  Table filled;
  /// Each row's subject or block of time, numbered from 0; empty if the rows are independent.
  std::span<const std::uint32_t> units = {};
  bool units_are_subjects = false;
  /// The columns whose values or ordered levels are mere labels.
  std::vector<std::string> labels = {};
  /// The DAG's CPDAG. If it is empty, all arcs count as directed.
  std::vector<Edge> equivalence_class = {};
};

/// Of each arc, in the order of `dag.arcs()`, from the rows that have both of its ends.
std::vector<Effect> measure_effects(const EffectData& data, const Dag& dag,
                                    const StopCheck& should_stop);

/// The levels from the lowest to the highest; empty for three or more without an order. Of two
/// without one, "yes" is the higher, or else the later.
std::vector<Level> order_for_effects(const Variable& variable);

}  // namespace dagboot
