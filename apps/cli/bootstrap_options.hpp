#pragma once

#include "apps/cli/framework/arguments.hpp"
#include "apps/cli/framework/command.hpp"
#include "dagboot/engine/bootstrap.hpp"

namespace dagboot {

OptionGroup resampling_options();
OptionGroup measure_options();

/// From those groups and from `knowledge_options`. Reads the files that they name.
BootstrapOptions bootstrap_options_of(const Arguments& arguments);

}  // namespace dagboot
