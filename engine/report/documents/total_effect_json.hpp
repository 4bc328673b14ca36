#pragma once

#include "dagboot/engine/result.hpp"
#include "json/json.hpp"

namespace dagboot {

/// What `dagboot effect --json` prints for `result.effect`. `run` is from `run_json`.
Json total_effect_json(const BootstrapResult& result, const Json& run);

}  // namespace dagboot
