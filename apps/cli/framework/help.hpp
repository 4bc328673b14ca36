#pragma once

#include <span>
#include <string>

#include "framework/command.hpp"

namespace dagboot {

std::string program_help(std::span<const Command> commands);
std::string command_help(const Command& command);

/// A term with its explanation wrapped beside it, as options are listed.
std::string help_entry(const std::string& term, const std::string& explanation);

}  // namespace dagboot
