#pragma once

#include "dagboot/engine/bootstrap.hpp"
#include "dagboot/engine/documents.hpp"
#include "json/json.hpp"

namespace dagboot {

/// What `dagboot run --json` prints. `data` is from `data_json`.
Json run_json(const BootstrapResult& result, const Json& data, const Environment& environment);

}  // namespace dagboot
