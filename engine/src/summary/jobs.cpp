#include "summary/jobs.hpp"

namespace dagboot {

std::size_t leading_job_count(const FinishedJobs& jobs, const RunSettings& settings,
                              Job::Kind kind) {
  std::size_t count = 0;
  for (auto job = jobs.find({kind, 0});
       count < job_count(settings, kind) && job != jobs.end() && job->first == Job{kind, count};
       ++job) {
    ++count;
  }
  return count;
}

std::size_t independent_stride(const RunSettings& settings) {
  return settings.bootstrap == BootstrapKind::halves ? 2 : 1;
}

}  // namespace dagboot
