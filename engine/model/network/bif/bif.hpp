#pragma once

#include <string_view>

#include "dagboot/engine/network.hpp"

namespace dagboot {

/// A categorical network in the Bayesian Interchange Format, its variables in the order of their
/// declarations. Throws an InputError that names `source` and the line.
Network parse_bif(std::string_view text, std::string_view source);

}  // namespace dagboot
