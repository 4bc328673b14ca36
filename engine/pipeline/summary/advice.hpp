#pragma once

#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Whether it is named like sex, age or another trait that nothing in a table causes.
bool names_a_fixed_trait(const std::string& name);

/// Empty unless an arrow of the network points into a column that is named like sex or age.
std::string fixed_traits_warning(const LearnerResult& learner, const RunSettings& settings);

/// The options that follow all of a result's advice together, each once.
std::vector<Advice> advice_in(const BootstrapResult& result);

}  // namespace dagboot
