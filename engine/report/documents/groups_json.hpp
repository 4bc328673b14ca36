#pragma once

#include "dagboot/engine/groups_result.hpp"
#include "json/json.hpp"

namespace dagboot {

/// What `dagboot groups --json` prints, but for the data, the settings and the environment.
Json groups_json(const GroupsResult& result);

}  // namespace dagboot
