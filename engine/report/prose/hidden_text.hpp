#pragma once

#include <string>

#include "dagboot/engine/result.hpp"

namespace dagboot {

// Sentences on what was not measured. Each is empty where there is nothing to say.

/// How many hidden factors the network is learned given, and which variables each moves.
std::string factors_sentences(const BootstrapResult& result, const LearnerResult& learner);

/// Which arrows show a cause, and which edges a hidden one.
std::string causes_sentences(const BootstrapResult& result, const LearnerResult& learner);

}  // namespace dagboot
