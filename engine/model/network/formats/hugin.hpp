#pragma once

#include <string_view>

#include "dagboot/engine/network.hpp"

namespace dagboot {

/// A categorical network in Hugin's NET language. Throws an InputError that names `source`.
Network parse_hugin(std::string_view text, std::string_view source);

}  // namespace dagboot
