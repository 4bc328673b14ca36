#pragma once

#include "dagboot/engine/printing.hpp"
#include "json/json.hpp"

namespace dagboot {

/// The value of the key "environment", with the version and the instruction set.
Json environment_json(const Environment& environment);

}  // namespace dagboot
