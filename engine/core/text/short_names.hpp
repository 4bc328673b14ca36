#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// A variable's name, printable and in at most `width` columns, which must be 14 or more. A long
/// name keeps the words in which it differs from the others, and no two variables read alike.
std::string short_name(const std::vector<Variable>& variables, Node node, std::size_t width);

}  // namespace dagboot
