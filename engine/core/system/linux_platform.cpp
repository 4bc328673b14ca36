#ifndef DAGBOOT_PLAIN_POSIX

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>

#include <fcntl.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include "system/control_groups.hpp"
#include "system/platform.hpp"

namespace dagboot {
namespace {

class LinuxPlatform final : public Platform {
 public:
  double processor_quota() const override { return group_processor_quota(); }

  double memory_limit() const override {
    return std::min(Platform::memory_limit(), group_memory_limit());
  }

  MemoryInUse memory_in_use() const override {
    MemoryInUse pages;
    double unused = 0;
    std::ifstream("/proc/self/statm") >> pages.mapped >> pages.resident >> unused >> unused >>
        unused >> pages.data;
    const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
    return {pages.mapped * page, pages.data * page, pages.resident * page};
  }

  // Closed on exec from the start, since another thread may spawn a child at any moment.
  std::array<Descriptor, 2> open_pipe() const override {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
    }
    return {Descriptor(ends[0]), Descriptor(ends[1])};
  }

#ifdef __GLIBC__
  // Every replicate frees what the next one needs again. glibc would hand that back to the system
  // each time, and faulting it in anew takes longer than a quick learner does.
  void keep_freed_memory() const override {
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    // Each thread's own heap would take 64 MB of a limited address space, used or not.
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      mallopt(M_ARENA_MAX, 1);
    }
  }
#endif

#if __GLIBC__ == 2 && __GLIBC_MINOR__ >= 34
  void close_other_files(posix_spawn_file_actions_t& actions) const override {
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  }
#endif
};

}  // namespace

const Platform& platform() {
  static const LinuxPlatform own;
  return own;
}

}  // namespace dagboot

#endif
