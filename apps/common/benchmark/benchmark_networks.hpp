#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "dagboot/engine/benchmark.hpp"

namespace dagboot {

/// As by `load_network`. A file's network is named without folder and extension, so that a result
/// does not depend on where the file lies.
std::vector<NamedNetwork> load_named_networks(const std::vector<std::string>& sources,
                                              std::uint64_t seed);

}  // namespace dagboot
