#pragma once

#include "apps/common/environment.hpp"
#include "apps/common/json/json.hpp"
#include "dagboot/engine/bootstrap.hpp"

namespace dagboot {

/// What `dagboot run --json` prints. `data` is from `data_json`.
Json run_json(const BootstrapResult& result, const Json& data, const Environment& environment);

}  // namespace dagboot
