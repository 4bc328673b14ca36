#include "summary/jobs.hpp"

#include "summary/settling.hpp"

namespace dagboot {

std::size_t leading_job_count(const FinishedJobs& jobs, const RunSettings& settings,
                              Job::Kind kind) {
  const std::size_t wanted = wanted_job_count(jobs, settings, kind);
  std::size_t count = 0;
  for (auto job = jobs.find({kind, 0});
       count < wanted && job != jobs.end() && job->first == Job{kind, count}; ++job) {
    ++count;
  }
  return count;
}

std::size_t independent_stride(const RunSettings& settings) {
  return settings.bootstrap == BootstrapKind::halves ? 2 : 1;
}

}  // namespace dagboot
