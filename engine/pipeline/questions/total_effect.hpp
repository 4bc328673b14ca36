#pragma once

#include "dagboot/engine/result.hpp"
#include "jobs/replicator.hpp"
#include "questions/effect_question.hpp"

namespace dagboot {

/// From the graphs of the result's halves and the data of its run, on the threads of the current
/// arena. Throws InputError if the cause does not vary once its own causes are held fixed.
TotalEffect estimate_total_effect(const Replicator& run, const BootstrapResult& result,
                                  const EffectQuestion& question, const StopCheck& should_stop);

}  // namespace dagboot
