#pragma once

#include <string>
#include <vector>

#include "dagboot/learners/requests.hpp"
#include "framework/arguments.hpp"
#include "framework/command.hpp"

// The library's table of options, as flags.

namespace dagboot {

/// The command's `own` groups, then the task's, and last --json (if wanted), --quiet and --verbose.
/// Groups with one title are joined.
std::vector<OptionGroup> options_of(Task task, std::vector<OptionGroup> own, bool with_json = true);

/// From those flags. Reads the files that they name.
Request request_of(Task task, const Arguments& arguments);

/// The operand DATA.
OptionGroup data_operand();
/// Every learner with its options.
HelpSection learners_section();

/// With the time since the program started.
Environment environment_of(const Arguments& arguments, const std::string& input,
                           std::optional<std::size_t> threads);

}  // namespace dagboot
