#pragma once

#include "apps/common/json/json.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// The value of the key "data": how the file was read.
Json data_json(const Dataset& data);

}  // namespace dagboot
