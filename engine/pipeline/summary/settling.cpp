#include "summary/settling.hpp"

#include <algorithm>

#include "intervals.hpp"
#include "summary/pairs.hpp"

namespace dagboot {
namespace {

double strength_margin(std::size_t count, std::size_t replicates) {
  const Interval interval = wilson_interval(count, replicates);
  const double strength = static_cast<double>(count) / static_cast<double>(replicates);
  return std::max(strength - interval.lower, interval.upper - strength);
}

}  // namespace

std::optional<std::size_t> Settling::settled_count(const FinishedJobs& jobs) {
  if (!settings_.settle) return std::nullopt;
  while (seen_ == 0 || seen_ % round != 0 || !is_settled()) {
    const auto job = jobs.find({Job::Kind::replicate, seen_});
    if (seen_ == settings_.replicates || job == jobs.end()) return std::nullopt;
    for (std::size_t learner = 0; learner < counts_.size(); ++learner) {
      for (const Arc arc : job->second[learner].arcs) ++counts_[learner][key_of_pair(arc)];
    }
    ++seen_;
  }
  return seen_;
}

bool Settling::is_settled() const {
  const auto is_known = [&](std::size_t count) {
    return strength_margin(count, seen_) <= settings_.settle;
  };
  return is_known(0) && std::ranges::all_of(counts_, [&](const auto& of_learner) {
           return std::ranges::all_of(of_learner,
                                      [&](const auto& pair) { return is_known(pair.second); });
         });
}

std::size_t wanted_job_count(const FinishedJobs& jobs, const RunSettings& settings,
                             Job::Kind kind) {
  if (kind != Job::Kind::replicate) return job_count(settings, kind);
  return Settling(settings).settled_count(jobs).value_or(settings.replicates);
}

double widest_margin(const LearnerResult& learner) {
  double margin = strength_margin(0, learner.replicates.size());
  for (const EdgeStrength& edge : learner.edges)
    margin = std::max({margin, edge.strength - edge.lower, edge.upper - edge.strength});
  return margin;
}

}  // namespace dagboot
