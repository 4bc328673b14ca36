#pragma once

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "runs/saved_run.hpp"
#include "system/descriptor.hpp"

namespace dagboot {

std::filesystem::path log_path(const std::filesystem::path& folder);

bool is_replicate_log(const std::filesystem::path& path);

struct LogContents {
  /// Empty if the log was cut off before the end of its header, or if that is damaged.
  std::optional<SavedRun> run;
  /// Whole lines that are no valid record. A torn last line does not count.
  std::size_t damaged_records = 0;
  /// Where the last valid record ends.
  std::size_t valid_bytes = 0;
};

/// Throws InputError for a file that is no replicate log, or one of a later format.
LogContents read_log(const std::filesystem::path& path);
/// The same from a stream, which messages call `path`.
LogContents read_log(std::istream& file, const std::filesystem::path& path);

/// All of a log that comes before its jobs.
std::string log_start(const RunHeader& header);

/// Throws InputError unless the folder has a log with a header.
SavedRun read_saved_run(const std::filesystem::path& folder);

/// Appends to a log, which no other process can do meanwhile.
class LogWriter {
 public:
  /// Creates the file if need be, but does not change it. Throws InputError if it is in use.
  explicit LogWriter(std::filesystem::path path);

  /// These throw std::system_error.
  void start_afresh(const RunHeader& header);
  void cut_at(std::size_t bytes);
  void append(std::string_view record);
  void flush_to_disk();

 private:
  [[noreturn]] void fail(int error);

  std::filesystem::path path_;
  Descriptor file_;
  /// Once a write has failed, a later one would continue its torn line.
  int error_ = 0;
};

}  // namespace dagboot
