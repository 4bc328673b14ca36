#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/network.hpp"

// Other programs take only plain words as names in BIF. So we write those, and keep each name as it
// was in a comment, from which only we restore it.

namespace dagboot {

/// With names and levels that every reader of BIF takes, and that still differ.
std::vector<Variable> with_plain_names(std::vector<Variable> variables);

/// A line for each name and level that differs from its plain one.
std::string original_name_comments(const std::vector<Variable>& originals,
                                   const std::vector<Variable>& plain);

/// Throws InputError if that makes two names equal.
Network with_original_names(const Network& network, std::string_view text, std::string_view source);

}  // namespace dagboot
