#include "runs/replicate_log.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>
#include <new>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include "dagboot/stats/error.hpp"
#include "runs/log_records.hpp"

namespace dagboot {
namespace {

constexpr std::string_view log_signature = "dagboot replicate log ";
constexpr std::string_view log_first_line = "dagboot replicate log 1\n";

// False if the file ends inside the line, as after a kill right at the start.
bool read_first_line(std::istream& file, const std::filesystem::path& path) {
  std::string start(log_first_line.size(), '\0');
  start.resize(file.read(start.data(), static_cast<std::streamsize>(start.size())).gcount());
  if (log_first_line.starts_with(start)) return start == log_first_line;
  if (start.starts_with(log_signature)) {
    throw InputError(
        fmt::format("'{}' has a format that dagboot {} does not know; use the later "
                    "version that wrote it",
                    path.string(), version()));
  }
  throw InputError(
      fmt::format("'{}' is not a replicate log of dagboot; choose another folder", path.string()));
}

// A later header only changes how much is wanted, how it is summarised, and by what command.
bool apply_record(std::string_view line, std::optional<SavedRun>& run) {
  const std::optional<Json> record = open_record(line);
  if (!record) return false;
  try {
    if (run && record->contains("graphs")) {
      run->jobs.insert(job_from(*record, run->header.settings));
      return true;
    }
    RunHeader header = header_from(*record);
    if (!run) run.emplace(SavedRun{header});
    if (header.settings.variables.size() != run->header.settings.variables.size() ||
        difference_between(run->header, header)) {
      return false;
    }
    run->header = std::move(header);
    return true;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    return false;
  }
}

}  // namespace

std::filesystem::path log_path(const std::filesystem::path& folder) {
  return folder / "replicates.log";
}

bool is_replicate_log(const std::filesystem::path& path) {
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(path, unknown)) return false;
  std::string start(log_signature.size(), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == log_signature;
}

LogContents read_log(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return read_log(file, path);
}

std::string log_start(const RunHeader& header) {
  return std::string(log_first_line) + header_record(header);
}

LogContents read_log(std::istream& file, const std::filesystem::path& path) {
  const auto refuse_unreadable = [&] {
    throw InputError(fmt::format("cannot read '{}' ({})", path.string(), std::strerror(errno)));
  };
  if (!file) refuse_unreadable();
  LogContents contents;
  if (read_first_line(file, path)) {
    std::size_t bytes = log_first_line.size();
    for (std::string line; std::getline(file, line) && !file.eof();) {
      bytes += line.size() + 1;
      if (apply_record(line, contents.run)) {
        contents.valid_bytes = bytes;
      } else {
        ++contents.damaged_records;
      }
    }
  }
  if (file.bad()) refuse_unreadable();
  return contents;
}

SavedRun read_saved_run(const std::filesystem::path& folder) {
  std::error_code unknown;
  if (!std::filesystem::exists(log_path(folder), unknown) &&
      unknown != std::errc::permission_denied) {
    throw InputError(
        fmt::format("'{}' holds no saved run; name a folder that was given as `out` to "
                    "`analyze()` or `run()`",
                    folder.string()));
  }
  LogContents contents = read_log(log_path(folder));
  if (!contents.run) {
    throw InputError(fmt::format("the header of '{}' is damaged or missing; do the run again",
                                 log_path(folder).string()));
  }
  return std::move(*contents.run);
}

LogWriter::LogWriter(std::filesystem::path path)
    : path_(std::move(path)),
      file_(open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
  if (!file_.is_open()) {
    throw InputError(fmt::format("cannot write to '{}' ({}); choose another folder", path_.string(),
                                 std::strerror(errno)));
  }
  // The lock ends with the process, however that ends. A file system without locks must do without.
  if (flock(file_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(
        fmt::format("the folder '{}' is in use by another dagboot process; wait for "
                    "it, or choose another folder",
                    path_.parent_path().string()));
  }
}

void LogWriter::start_afresh(const RunHeader& header) {
  cut_at(0);
  append(log_start(header));
}

void LogWriter::cut_at(std::size_t bytes) {
  if (ftruncate(file_.number(), static_cast<off_t>(bytes)) != 0) fail(errno);
}

void LogWriter::append(std::string_view record) {
  if (error_ != 0) fail(error_);
  while (!record.empty()) {
    const ssize_t written = write(file_.number(), record.data(), record.size());
    if (written < 0 && errno != EINTR) fail(errno);
    if (written > 0) record.remove_prefix(written);
  }
}

void LogWriter::flush_to_disk() {
  if (fsync(file_.number()) != 0 && errno != EINVAL) fail(errno);
}

void LogWriter::fail(int error) {
  error_ = error;
  throw std::system_error(error, std::generic_category(),
                          fmt::format("cannot write to '{}'", path_.string()));
}

}  // namespace dagboot
