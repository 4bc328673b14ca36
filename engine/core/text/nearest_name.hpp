#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

/// The candidate at the least edit distance from a name that was not found, whatever the case.
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace dagboot
