#pragma once

#include "apps/common/json/json.hpp"
#include "dagboot/engine/run_settings.hpp"

namespace dagboot {

/// The value of the key "settings": all but the variables and the hash of the data.
Json settings_json(const RunSettings& settings);

/// The reverse. Throws a std::exception if the JSON is something else.
RunSettings settings_from(const Json& json);

}  // namespace dagboot
