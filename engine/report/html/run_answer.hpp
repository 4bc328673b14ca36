#pragma once

#include "dagboot/engine/result.hpp"
#include "dagboot/engine/spelling.hpp"
#include "html/answer.hpp"

namespace dagboot {

/// How stable the structure is, which edges to trust and to doubt, and how the learners compare.
Answer answer_run(const BootstrapResult& result, Spelling spelling);

std::string checks_finding(const std::vector<std::string>& messages, Spelling spelling);

}  // namespace dagboot
