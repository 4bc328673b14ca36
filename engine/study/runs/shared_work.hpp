#pragma once

#include <functional>
#include <span>

#include "dagboot/engine/ranks.hpp"
#include "jobs/replicator.hpp"
#include "runs/saved_run.hpp"

namespace dagboot {

/// On the first rank: deals the jobs out, does its own, and hands those of all ranks to the sink as
/// they finish.
void lead_ranks(Ranks& ranks, const Replicator& replicator, const RunHeader& header,
                std::span<const Job> jobs, const JobSink& sink);

/// On the other ranks. Bad input ends the first rank while these still wait, so it is reported
/// once.
void work_for_first_rank(Ranks& ranks, const std::function<const Replicator&()>& prepare);

}  // namespace dagboot
