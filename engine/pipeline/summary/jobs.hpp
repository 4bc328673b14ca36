#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <map>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// One table that every learner of a run learns from.
struct Job {
  /// In the order in which they are done. The network on all rows takes longest, so it starts.
  enum class Kind { network, replicate, shuffled_copy };

  Kind kind = Kind::replicate;
  /// Counted from 0 within the kind.
  std::size_t index = 0;

  auto operator<=>(const Job&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

inline constexpr std::array job_kinds{Job::Kind::network, Job::Kind::replicate,
                                      Job::Kind::shuffled_copy};

inline std::size_t job_count(const RunSettings& settings, Job::Kind kind) {
  if (kind == Job::Kind::network) return settings.has_network() ? 1 : 0;
  return kind == Job::Kind::replicate ? settings.replicates : settings.chance;
}

/// What each learner made of one job.
using JobGraphs = std::vector<ReplicateGraph>;
using FinishedJobs = std::map<Job, JobGraphs>;

/// How many jobs of a kind are there in a row from the first, up to `wanted_job_count`.
std::size_t leading_job_count(const FinishedJobs& jobs, const RunSettings& settings,
                              Job::Kind kind);

/// The replicates that are independent of each other: all, or the first half of each split.
std::size_t independent_stride(const RunSettings& settings);

}  // namespace dagboot
