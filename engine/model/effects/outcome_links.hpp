#pragma once

#include <span>

#include "effects/effect_sizes.hpp"

namespace dagboot {

/// A link counts where its p-value is below this.
inline constexpr double level_of_a_link = 0.05;

/// Of `data.outcome`, without the strengths. `arc_effects` are in the order of `dag.arcs()`.
Outcome find_outcome_links(const EffectData& data, const Dag& dag, const LinkMeter& meter,
                           std::span<const ArcEffect> arc_effects, const StopCheck& should_stop);

}  // namespace dagboot
