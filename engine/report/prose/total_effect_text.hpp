#pragma once

#include "dagboot/engine/result.hpp"
#include "prose/passage.hpp"

namespace dagboot {

/// Of `result.effect`.
Passages total_effect_passages(const BootstrapResult& result);

}  // namespace dagboot
