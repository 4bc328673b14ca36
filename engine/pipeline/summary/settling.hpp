#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "summary/jobs.hpp"

namespace dagboot {

/// Finds the number of replicates at which a run with `settle` ends.
class Settling {
 public:
  static constexpr std::size_t round = 50;

  explicit Settling(const RunSettings& settings)
      : settings_(settings), counts_(settings.learners.size()) {}

  /// Empty unless the leading replicates reach it. Goes on from where the last call ended.
  std::optional<std::size_t> settled_count(const FinishedJobs& jobs);

 private:
  bool is_settled() const;

  const RunSettings& settings_;
  /// By learner and pair, over the first `seen_` replicates.
  std::vector<std::unordered_map<std::uint64_t, std::size_t>> counts_;
  std::size_t seen_ = 0;
};

/// As `job_count`, but no more replicates than `settle` needs, where the jobs show that.
std::size_t wanted_job_count(const FinishedJobs& jobs, const RunSettings& settings, Job::Kind kind);

/// The furthest that a strength's 95% interval reaches from it.
double widest_margin(const LearnerResult& learner);

}  // namespace dagboot
