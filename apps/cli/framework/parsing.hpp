#pragma once

#include <string>
#include <vector>

#include "framework/arguments.hpp"
#include "framework/command.hpp"

namespace dagboot {

/// Parses the words that follow the command's name. Throws InputError.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

}  // namespace dagboot
