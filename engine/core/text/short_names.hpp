#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// A variable's name, printable and in at most `width` columns, which must be 14 or more. Of long
/// names that start and end alike, the part in which they differ is kept.
std::string short_name(const std::vector<Variable>& variables, Node node, std::size_t width);

}  // namespace dagboot
