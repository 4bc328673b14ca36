#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "jobs/replicator.hpp"
#include "questions/group_split.hpp"
#include "runs/run_folder.hpp"

namespace dagboot {

/// The networks of shuffled groups. Their log is that of a run with a learner for each group.
class Shuffles {
 public:
  /// The data and the run on all of its rows must outlive this. Throws as RunFolder does.
  Shuffles(const GroupedData& data, const Replicator& pooled, std::size_t count,
           const std::optional<std::filesystem::path>& folder, const StudyOptions& study);

  std::size_t remaining() const { return run_.missing_count(); }
  /// On the threads of the current arena. Calls `on_each` from one thread at a time.
  void learn(const std::function<void()>& on_each);

  Grouping groups_of(std::size_t shuffle) const;
  std::span<const ReplicateGraph> graphs_of(std::size_t shuffle) const {
    return run_.jobs.at({Job::Kind::replicate, shuffle});
  }

 private:
  const GroupedData& data_;
  const Replicator& pooled_;
  SavedRun run_;
  std::optional<RunFolder> folder_;
};

}  // namespace dagboot
