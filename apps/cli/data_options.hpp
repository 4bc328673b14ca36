#pragma once

#include "apps/cli/framework/arguments.hpp"
#include "apps/cli/framework/command.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// The operand DATA, and the options on its columns, gaps and rows.
OptionGroup data_options();
/// The options that override the reader's guesses about the file. They go with the above.
OptionGroup dialect_options();

/// Reads DATA as those options say, and prints the notices.
Dataset read_data(const Arguments& arguments);
Dataset read_data_quietly(const Arguments& arguments);

}  // namespace dagboot
