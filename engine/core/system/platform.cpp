#include "system/platform.hpp"

#include <cerrno>
#include <limits>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>

namespace dagboot {

double Platform::processor_quota() const { return std::numeric_limits<double>::infinity(); }

double Platform::memory_limit() const {
#ifdef _SC_PHYS_PAGES  // common, but not in the standard
  if (const long pages = sysconf(_SC_PHYS_PAGES); pages > 0) {
    return static_cast<double>(pages) * static_cast<double>(sysconf(_SC_PAGESIZE));
  }
#endif
  return std::numeric_limits<double>::infinity();
}

MemoryInUse Platform::memory_in_use() const { return {}; }

void Platform::keep_freed_memory() const {}

std::array<Descriptor, 2> Platform::open_pipe() const {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
  }
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

void Platform::close_other_files(posix_spawn_file_actions_t& actions) const {
  // POSIX cannot list the open files, and may allow a billion. Each takes the lowest free number.
  constexpr int numbers_tried = 4096;
  for (int number = STDERR_FILENO + 1; number < numbers_tried; ++number) {
    const int flags = fcntl(number, F_GETFD);
    if (flags >= 0 && (flags & FD_CLOEXEC) == 0) {
      posix_spawn_file_actions_addclose(&actions, number);
    }
  }
}

#ifdef DAGBOOT_PLAIN_POSIX
const Platform& platform() {
  static const Platform plain;
  return plain;
}
#endif

}  // namespace dagboot
