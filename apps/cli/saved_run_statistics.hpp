#pragma once

#include <vector>

#include "apps/cli/framework/arguments.hpp"
#include "apps/cli/framework/command.hpp"
#include "apps/common/edge_set_statistics.hpp"

namespace dagboot {

/// The operand DIR of the command `stats`, and the options that only go with it.
OptionGroup saved_run_options();

/// A result for each learner. Also writes the exports that the options ask for.
std::vector<EdgeSetStatistics> measure_saved_run(const Arguments& arguments);

}  // namespace dagboot
