#pragma once

#include <cstdint>
#include <string_view>

#include "dagboot/engine/network.hpp"

namespace dagboot {

/// Whether the source of a network is a description such as "random:nodes=50" and not a file.
inline bool describes_random_network(std::string_view source) {
  return source == "random" || source.starts_with("random:");
}

/// Throws InputError for a bad description.
Network generate_network(std::string_view description, std::uint64_t seed);

}  // namespace dagboot
