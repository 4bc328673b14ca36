#pragma once

#include "apps/report/answer.hpp"
#include "dagboot/engine/result.hpp"

namespace dagboot {

/// How stable the structure is, which edges to trust and to doubt, and how the learners compare.
Answer answer_run(const BootstrapResult& result);

}  // namespace dagboot
