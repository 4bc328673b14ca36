#pragma once

#include <string_view>
#include <vector>

#include "dagboot/engine/side_files.hpp"

namespace dagboot {

/// As `read_arcs`, of text that came from `source`.
std::vector<NamedArc> parse_arcs(std::string_view text, std::string_view source);

}  // namespace dagboot
