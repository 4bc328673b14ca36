#pragma once

#include "dagboot/engine/dataset.hpp"
#include "json/json.hpp"

namespace dagboot {

/// The value of the key "data": how the file was read.
Json data_json(const Dataset& data);

}  // namespace dagboot
