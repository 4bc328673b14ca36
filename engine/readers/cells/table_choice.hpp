#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace dagboot {

/// The position of the table that `sheet` names, by its name or its position from 1, among those
/// of a file. Throws InputError if there is none.
std::size_t find_named_table(const std::vector<std::string>& names, const std::string& wanted,
                             const std::string& source);

}  // namespace dagboot
