#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"
#include "runs/replicate_log.hpp"
#include "runs/result_files.hpp"
#include "runs/saved_run.hpp"

namespace dagboot {

/// The folder of a run, which no other process can write to while this object lives.
class RunFolder {
 public:
  /// Starts the run's log, or takes up the one that is there and adds its jobs to `run`.
  /// `run.header.started_with_overwrite` allows replacing another run.
  ///
  /// Throws InputError, with nothing changed, if the folder is unwritable or in use, holds another
  /// run, or has someone else's file in the place of a result.
  RunFolder(std::filesystem::path folder, SavedRun& run);

  /// What the user should know about the log that was found.
  const std::vector<std::string>& notices() const { return notices_; }

  const std::filesystem::path& path() const { return folder_; }

  void append(Job job, const JobGraphs& graphs);
  void flush_to_disk() { log_.flush_to_disk(); }

  /// Writes the files of a result of this run. `header` has the result's settings.
  void finish(const RunHeader& header, const ResultFiles& files);

 private:
  void start(const RunHeader& header, const std::optional<SavedRun>& replaced);
  void take_up(LogContents found, SavedRun& run);
  void record(const RunHeader& header);

  std::filesystem::path folder_;
  LogWriter log_;
  /// Those of the last header in the log.
  Json logged_settings_;
  std::vector<std::string> notices_;
};

/// Of a result that is in memory; empty for a job that it lacks. `others` has the result's
/// settings, and its jobs but for the replicates.
JobGraphs graphs_of_job(Job job, const SavedRun& others, const BootstrapResult& result);

/// Writes the whole folder of such a result. Throws as RunFolder does.
void save_run(const std::filesystem::path& folder, const SavedRun& others,
              const ResultFiles& files);

}  // namespace dagboot
