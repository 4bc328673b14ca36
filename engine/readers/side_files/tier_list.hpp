#pragma once

#include <string>
#include <string_view>
#include <vector>

// Tiers on one line, as in "a,b;c,d". A name with one of those marks stands in double quotes.

namespace dagboot {

std::string tier_list_text(const std::vector<std::vector<std::string>>& tiers);
std::vector<std::vector<std::string>> parse_tier_list(std::string_view text);

}  // namespace dagboot
