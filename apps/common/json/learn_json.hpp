#pragma once

#include <string>

#include "apps/common/environment.hpp"
#include "apps/common/json/json.hpp"
#include "dagboot/engine/bootstrap.hpp"

namespace dagboot {

/// What `dagboot learn --json` prints.
Json learn_json(const LearnResult& result, const std::string& spec, const Dataset& data,
                const Environment& environment);

}  // namespace dagboot
