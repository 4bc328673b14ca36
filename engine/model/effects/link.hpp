#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "dagboot/engine/effect.hpp"
#include "effects/effect_block.hpp"
#include "table/numbers.hpp"

namespace dagboot {

/// How two ends go together, given other variables.
struct MeasuredLink {
  /// Without a shape.
  Effect effect;
  /// Against no link at all.
  double p = 1;
  /// The correlations between the ends' columns, once each end's are made uncorrelated.
  Numbers correlations = {};
  /// Of the one correlation of a signed effect.
  double variance = 0;
  /// The rows less the columns held fixed, and how many of them count as one independent row.
  double freedom = 0;
  double inflation = 1;
  /// Whether both ends keep some variance once the rest is held fixed.
  bool has_room = false;
};

/// What a link compares: all rows, or each row with its subject's mean.
enum class Contrast { all_rows, within_units };

/// The blocks are those held fixed, then the tail, then the head. `units` has each row's subject or
/// block of time, and is empty if the rows are independent.
MeasuredLink measure_link(std::span<const EffectBlock* const> blocks, std::span<const Row> rows,
                          std::span<const std::uint32_t> units,
                          Contrast contrast = Contrast::all_rows);

/// Further digits are noise, and could differ between mathematics libraries.
double rounded_size(double size);
double rounded_p(double p);

}  // namespace dagboot
