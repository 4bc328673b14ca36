#include "system/files.hpp"

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "system/descriptor.hpp"

namespace dagboot {
namespace {

[[noreturn]] void throw_write_failure(const std::filesystem::path& path) {
  throw std::system_error(errno != 0 ? errno : EIO, std::generic_category(),
                          fmt::format("cannot write to '{}'", path.string()));
}

// Never an existing file, so that neither another writer's nor the user's is touched.
std::filesystem::path create_new_file(const std::filesystem::path& folder, std::string_view prefix,
                                      std::string_view suffix, mode_t mode) {
  static std::atomic<unsigned> serial = 0;
  while (true) {
    auto path = folder / fmt::format("{}dagboot-{}-{}{}", prefix, getpid(), serial++, suffix);
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    if (file.is_open()) return path;
    if (errno != EEXIST) throw_write_failure(folder.empty() ? "." : folder);
  }
}

std::filesystem::path create_draft_in(const std::filesystem::path& folder) {
  return create_new_file(folder, ".", ".part", 0666);
}

bool try_to_fill_file(const std::filesystem::path& path, const FileWriter& write) {
  errno = 0;
  std::ofstream stream(path, std::ios::binary);
  if (stream) write(stream);
  stream.close();
  return !stream.fail();
}

bool try_to_sync_file(const std::filesystem::path& path) {
  const Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  // EINVAL comes from a file system that has no such thing as synchronising.
  return file.is_open() && (fsync(file.number()) == 0 || errno == EINVAL);
}

}  // namespace

void write_file_atomically(const std::filesystem::path& path, const FileWriter& write) {
  std::error_code unknown;
  if (std::filesystem::is_other(path, unknown)) {
    if (!try_to_fill_file(path, write)) throw_write_failure(path);
    return;
  }
  // A link is followed and not replaced, as a shell's redirection would.
  const std::filesystem::path target =
      std::filesystem::is_symlink(path, unknown) ? std::filesystem::weakly_canonical(path) : path;
  const std::filesystem::path draft = create_draft_in(target.parent_path());
  try {
    if (!try_to_fill_file(draft, write) || !try_to_sync_file(draft) ||
        std::rename(draft.c_str(), target.c_str()) != 0) {
      throw_write_failure(path);
    }
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
}

void write_file_atomically(const std::filesystem::path& path, std::string_view content) {
  write_file_atomically(path, [&](std::ostream& stream) { stream << content; });
}

void prepare_output_folder(const std::filesystem::path& folder) {
  try {
    std::filesystem::create_directories(folder);
    std::filesystem::remove(create_draft_in(folder));
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot write to the folder '{}' ({}); choose another",
                                 folder.string(), error.code().message()));
  }
}

TemporaryFile::TemporaryFile(std::string_view suffix, const FileWriter& write) {
  const char* folder = std::getenv("TMPDIR");
  const bool is_set = folder != nullptr && *folder != '\0';
  path_ = create_new_file(std::filesystem::absolute(is_set ? folder : "/tmp"), "", suffix, 0600);
  try {
    if (!try_to_fill_file(path_, write)) throw_write_failure(path_);
  } catch (...) {
    unlink(path_.c_str());
    throw;
  }
}

TemporaryFile::~TemporaryFile() { unlink(path_.c_str()); }

}  // namespace dagboot
