#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// The words to add to the run's command line that follow all of its advice: each flag, and then
/// its value. A choice that the command makes itself stands.
std::vector<std::string> suggested_options(const BootstrapResult& result, std::string_view command);

/// The end of a summary: the command with those words, or only them if it is empty. Nothing if
/// there are none.
std::string mended_command_text(const BootstrapResult& result, const std::string& command);

}  // namespace dagboot
