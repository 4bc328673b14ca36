#pragma once

#include <string>

#include "dagboot/engine/result.hpp"
#include "dagboot/engine/spelling.hpp"

namespace dagboot {

/// What the intervals of a comparison cover, and whether it is paired.
std::string comparison_note(const Comparison& comparison);

/// The part of a run's summary that compares several learners.
std::string comparison_text(const BootstrapResult& result, Spelling spelling);

}  // namespace dagboot
