#pragma once

#include "apps/cli/framework/arguments.hpp"
#include "apps/cli/framework/command.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// The operand DATA, and the options that override the reader's guesses.
OptionGroup data_options();

/// Reads DATA as those options say, and prints the notices.
Dataset read_data(const Arguments& arguments);

}  // namespace dagboot
