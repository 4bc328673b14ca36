#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// For `LearnerResult::warnings`. Needs the rest of the learner's result.
std::vector<std::string> warnings_about(const LearnerResult& learner, const RunSettings& settings);

/// `how_often` is such as "3 times".
std::string given_up_warning(std::string_view learner, std::string_view how_often);

/// The messages of the run's checks, and then the warnings about each learner.
std::vector<std::string> doubts_in(const BootstrapResult& result);

/// The messages of the other checks, whose findings the run has kept out of its answer.
std::vector<std::string> set_aside_in(const BootstrapResult& result);

}  // namespace dagboot
