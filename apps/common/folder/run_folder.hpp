#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "apps/common/folder/replicate_log.hpp"
#include "apps/common/folder/saved_run.hpp"
#include "dagboot/engine/result.hpp"

namespace dagboot {

/// The folder of a run, which no other process can write to while this object lives.
class RunFolder {
 public:
  /// Starts the run's log, or takes up the one that is there and adds its replicates to `run`.
  /// `run.header.started_with_overwrite` allows replacing another run.
  ///
  /// Throws InputError, with nothing changed, if the folder is unwritable or in use, holds another
  /// run, or has someone else's file in the place of a result.
  RunFolder(std::filesystem::path folder, SavedRun& run);

  /// What the user should know about the log that was found.
  const std::vector<std::string>& notices() const { return notices_; }

  void append(std::size_t index, const Replicate& replicate);
  /// Ends a shard, which has no result of its own.
  void finish();
  /// `json` is from `run_json`.
  void finish(const BootstrapResult& result, const Json& json);

 private:
  void start(const RunHeader& header, const std::optional<SavedRun>& replaced);
  void take_up(LogContents found, SavedRun& run);

  std::filesystem::path folder_;
  LogWriter log_;
  std::vector<std::string> notices_;
};

/// Writes the whole folder of a result that is in memory. `header` has the result's settings.
/// Throws as RunFolder does.
void save_run(const std::filesystem::path& folder, const RunHeader& header,
              const BootstrapResult& result, const Json& json);

}  // namespace dagboot
