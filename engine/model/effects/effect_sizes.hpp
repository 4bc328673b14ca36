#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/effect.hpp"
#include "dagboot/stats/error.hpp"
#include "families/scored_families.hpp"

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
  /// Cycles and drawn hidden factors, which every effect holds fixed.
  Table background = {};
  /// From `one_step_earlier`.
  Table earlier = {};
  bool follows_curves = false;
};

/// Of each arc, in the order of `dag.arcs()`, from the rows that have both of its ends. If the data
/// follows curves, `families` must be of its rows, and `shapes` has an Effect from `shapes_of` for
/// each arc. Those with no one direction are then measured by all of their terms.
std::vector<Effect> measure_effects(const EffectData& data, const ScoredFamilies& families,
                                    std::span<const Effect> shapes, const StopCheck& should_stop);

/// The levels from the lowest to the highest; empty for three or more without an order. Of two
/// without one, "yes" is the higher, or else the later.
std::vector<Level> order_for_effects(const Variable& variable);

}  // namespace dagboot
