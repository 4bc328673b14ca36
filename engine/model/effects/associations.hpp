#pragma once

#include <map>

#include "effects/effect_sizes.hpp"

namespace dagboot {

/// The pairs that plainly go together, the lower node first. A saved run keeps them, since a
/// network omits weak links. Empty for a table that is too wide to list them all.
std::map<Arc, Association> plain_associations(const EffectData& data);

}  // namespace dagboot
