#pragma once

#include <string_view>

#include "dagboot/engine/network.hpp"
#include "json/json.hpp"

namespace dagboot {

/// The content of network.json, which docs/networks.md describes.
Json network_parameters_json(const Network& network);

/// Throws an InputError that starts with `source`.
Network network_from_json(const Json& json, std::string_view source);
Network parse_network_json(std::string_view text, std::string_view source);

}  // namespace dagboot
