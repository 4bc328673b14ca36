#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "apps/cli/ranks/ranks.hpp"
#include "apps/common/folder/saved_run.hpp"
#include "pipeline/replicator.hpp"

namespace dagboot {

/// What the first rank tells the others once it has accepted the input.
struct Assignment {
  RunHeader header;
  /// This rank's part of the replicates that are missing.
  std::vector<std::size_t> indexes;
};

/// On the first rank: deals the replicates out, computes its own, and hands those of all ranks to
/// the sink as they finish.
void lead_ranks(Ranks& ranks, const Replicator& replicator, const RunHeader& header,
                std::span<const std::size_t> indexes, const ReplicateSink& sink);

/// On the other ranks, one after the other.
Assignment await_assignment(Ranks& ranks);
void work_on_assignment(Ranks& ranks, const Replicator& replicator, const Assignment& assignment);

}  // namespace dagboot
