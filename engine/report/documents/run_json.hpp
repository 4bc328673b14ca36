#pragma once

#include "dagboot/engine/printing.hpp"
#include "dagboot/engine/result.hpp"
#include "json/json.hpp"

namespace dagboot {

/// What `dagboot run --json` prints. `data` is from `data_json`.
Json run_json(const BootstrapResult& result, const Json& data, const Json& settings,
              const Environment& environment);

}  // namespace dagboot
