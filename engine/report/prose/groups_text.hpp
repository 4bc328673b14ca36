#pragma once

#include <string>
#include <vector>

#include "dagboot/engine/groups_result.hpp"
#include "prose/passage.hpp"

namespace dagboot {

/// An edge differs if so few of the shuffles have one that differs as much.
inline constexpr double level_of_a_difference = 0.05;

Passages groups_passages(const GroupsResult& result);

/// Each group's checks and warnings, once each.
std::vector<std::string> doubts_in_groups(const GroupsResult& result);

}  // namespace dagboot
