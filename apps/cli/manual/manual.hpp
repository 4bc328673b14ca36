#pragma once

#include <span>
#include <string>

#include "framework/command.hpp"

namespace dagboot {

/// In the man macros of roff.
std::string manual_page(std::span<const Command> commands);

/// A script that needs nothing but bash.
std::string bash_completion(std::span<const Command> commands);

}  // namespace dagboot
