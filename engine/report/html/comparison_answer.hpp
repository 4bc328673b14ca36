#pragma once

#include <string>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Which learner leads in what, as HTML; empty for a single learner. Times are left out, since
/// they differ from run to run.
std::string comparison_finding(const BootstrapResult& result);

}  // namespace dagboot
