#pragma once

#include <string_view>

#include "dagboot/engine/network.hpp"

namespace dagboot {

/// Whether the text starts like a network in some format, and not like a list of arcs.
bool holds_network(std::string_view text);

/// A network in BIF, Hugin NET, GeNIe XDSL or XMLBIF, known by its content. Throws InputError.
Network parse_network(std::string_view text, std::string_view source);

}  // namespace dagboot
