#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

#include <sys/mman.h>
#include <unistd.h>

namespace dagboot::testing {

/// A file with a path that leaves nothing behind, even after a crash.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes) { std::ofstream(path(), std::ios::binary) << bytes; }
  ~MemoryFile() { close(descriptor_); }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  std::filesystem::path path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

 private:
  int descriptor_ = memfd_create("dagboot-test", MFD_CLOEXEC);
};

}  // namespace dagboot::testing
