#pragma once

#include "dagboot/engine/result.hpp"
#include "html/answer.hpp"

namespace dagboot {

/// The verdicts on the first learner's network, what chance draws, and how a repeat would differ.
Answer answer_network(const BootstrapResult& result);

}  // namespace dagboot
