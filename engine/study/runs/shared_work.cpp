#include "runs/shared_work.hpp"

#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

#include <fmt/format.h>

#include "runs/log_records.hpp"

namespace dagboot {
namespace {

constexpr std::chrono::milliseconds pause_between_polls{1};

std::vector<Job> share_of(std::span<const Job> jobs, const Ranks& ranks) {
  std::vector<Job> share;
  for (std::size_t next = ranks.rank(); next < jobs.size(); next += ranks.size()) {
    share.push_back(jobs[next]);
  }
  return share;
}

Json opened_message(std::string_view message) {
  std::optional<Json> record = open_record(message);
  if (!record) throw std::runtime_error("a message between ranks was damaged");
  return std::move(*record);
}

}  // namespace

void lead_ranks(Ranks& ranks, const Replicator& replicator, const RunHeader& header,
                std::span<const Job> jobs, const JobSink& sink) {
  ranks.broadcast(header_record(header));
  ranks.broadcast(json_array(jobs, [](Job job) {
                    return Json::array({job.kind, job.index});
                  }).dump());
  const std::vector<Job> own = share_of(jobs, ranks);

  std::mutex sink_mutex;
  const JobSink locked_sink = [&](Job job, JobGraphs graphs) {
    const std::scoped_lock lock(sink_mutex);
    sink(job, std::move(graphs));
  };
  // A thread of its own receives, so that no rank waits for a replicate of this one. It polls,
  // because MPI's waiting would keep a processor busy.
  std::atomic<bool> has_failed = false;
  std::future<void> receiving = std::async(std::launch::async, [&] {
    for (std::size_t awaited = jobs.size() - own.size(); awaited > 0 && !has_failed;) {
      throw_if_stopped(replicator.options().should_stop);
      if (const auto message = ranks.receive()) {
        auto [job, graphs] = job_from(opened_message(*message), header.settings);
        locked_sink(job, std::move(graphs));
        --awaited;
      } else {
        std::this_thread::sleep_for(pause_between_polls);
      }
    }
  });
  try {
    replicator.compute(own, locked_sink);
  } catch (...) {
    has_failed = true;
    throw;
  }
  receiving.get();
  ranks.leave();
}

void work_for_first_rank(Ranks& ranks, const std::function<const Replicator&()>& prepare) {
  const RunHeader header = header_from(opened_message(ranks.broadcast({})));
  std::vector<Job> jobs;
  for (const Json& job : Json::parse(ranks.broadcast({}))) jobs.push_back({job.at(0), job.at(1)});

  const Replicator& replicator = prepare();
  if (const auto difference = difference_between(header, {replicator.settings()})) {
    throw InputError(
        fmt::format("rank {} differs from rank 0 in having {}; give all machines the same files",
                    ranks.rank(), *difference));
  }
  replicator.compute(share_of(jobs, ranks), [&](Job job, const JobGraphs& graphs) {
    ranks.send_to_first(job_record(job, graphs));
  });
  ranks.leave();
}

}  // namespace dagboot
