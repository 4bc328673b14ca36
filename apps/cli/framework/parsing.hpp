#pragma once

#include <string>
#include <vector>

#include "apps/cli/framework/arguments.hpp"
#include "apps/cli/framework/command.hpp"

namespace dagboot {

/// Parses the words that follow the command's name. Throws InputError.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

}  // namespace dagboot
