#include "apps/cli/ranks/shared_work.hpp"

#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

#include <fmt/core.h>

#include "apps/common/folder/log_records.hpp"

namespace dagboot {
namespace {

constexpr std::chrono::milliseconds pause_between_polls{1};

std::vector<std::size_t> share_of(std::span<const std::size_t> indexes, const Ranks& ranks) {
  std::vector<std::size_t> share;
  for (std::size_t next = ranks.rank(); next < indexes.size(); next += ranks.size()) {
    share.push_back(indexes[next]);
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
                std::span<const std::size_t> indexes, const ReplicateSink& sink) {
  ranks.broadcast(header_record(header));
  ranks.broadcast(Json(std::vector(indexes.begin(), indexes.end())).dump());
  const std::vector<std::size_t> own = share_of(indexes, ranks);

  std::mutex sink_mutex;
  const ReplicateSink locked_sink = [&](std::size_t index, Replicate replicate) {
    const std::scoped_lock lock(sink_mutex);
    sink(index, std::move(replicate));
  };
  // A thread of its own receives, so that no rank waits for a replicate of this one. It polls,
  // because MPI's waiting would keep a processor busy.
  std::atomic<bool> has_failed = false;
  std::future<void> receiving = std::async(std::launch::async, [&] {
    for (std::size_t awaited = indexes.size() - own.size(); awaited > 0 && !has_failed;) {
      throw_if_stopped(replicator.should_stop());
      if (const auto message = ranks.receive()) {
        auto [index, replicate] = replicate_from(opened_message(*message), header.settings);
        locked_sink(index, std::move(replicate));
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

Assignment await_assignment(Ranks& ranks) {
  RunHeader header = header_from(opened_message(ranks.broadcast({})));
  const std::vector<std::size_t> indexes = Json::parse(ranks.broadcast({}));
  return {std::move(header), share_of(indexes, ranks)};
}

void work_on_assignment(Ranks& ranks, const Replicator& replicator, const Assignment& assignment) {
  if (const auto difference = difference_between(assignment.header, {replicator.settings()})) {
    throw InputError(
        fmt::format("rank {} differs from rank 0 in having {}; give all machines the "
                    "same files",
                    ranks.rank(), *difference));
  }
  replicator.compute(assignment.indexes, [&](std::size_t index, const Replicate& replicate) {
    ranks.send_to_first(replicate_record(index, replicate));
  });
  ranks.leave();
}

}  // namespace dagboot
