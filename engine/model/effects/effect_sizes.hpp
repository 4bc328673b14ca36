#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/effect.hpp"
#include "dagboot/stats/error.hpp"
#include "effects/link.hpp"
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
  /// The variable whose weak links are wanted too, with `Knowledge::fixed` and `computed`.
  std::optional<Node> outcome = {};
  std::vector<Node> fixed = {};
  std::vector<Arc> formulas = {};
};

struct ArcEffect {
  Effect effect;
  double p = 1;
  std::vector<Node> held_fixed = {};
};

/// Measures links on the rows that have both of their ends.
class LinkMeter {
 public:
  /// What a link holds fixed, besides variables: nothing, or the background and the head's curves
  /// and products. Those of the tail itself are then left out, or measured with it.
  enum class Terms { none, of_the_others, of_the_tail_too };

  /// If the data follows curves, `families` must be of its rows. Both must outlive the meter.
  LinkMeter(const EffectData& data, const ScoredFamilies& families, const StopCheck& should_stop);

  MeasuredLink measure(Arc arc, std::span<const Node> held, Terms terms) const;
  /// In the order of `dag.arcs()`. `shapes` has an Effect from `shapes_of` for each arc. Those with
  /// no one direction are measured by all of their terms.
  std::vector<ArcEffect> measure_arcs(std::span<const Effect> shapes,
                                      const StopCheck& should_stop) const;

 private:
  const EffectData& data_;
  const ScoredFamilies& families_;
  std::vector<EffectBlock> blocks_;
  /// For a column that is read as labels, the block in the order that it came with.
  std::vector<EffectBlock> in_order_;
  EffectBlock background_;
};

std::vector<Row> rows_with_both(const Column& first, const Column& second);

/// The levels from the lowest to the highest; empty for three or more without an order. Of two
/// without one, "yes" is the higher, or else the later.
std::vector<Level> order_for_effects(const Variable& variable);

}  // namespace dagboot
