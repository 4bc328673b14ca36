#pragma once

#include <string>

#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// What the command `inspect` prints about a file.
std::string data_text(const Dataset& data);

}  // namespace dagboot
