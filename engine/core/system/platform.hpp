#pragma once

#include <array>

#include <spawn.h>

#include "system/descriptor.hpp"

namespace dagboot {

/// In bytes, and 0 where the system does not tell.
struct MemoryInUse {
  double mapped = 0;
  double data = 0;
  double resident = 0;
};

/// What systems do in ways of their own. This class does it with plain POSIX.
class Platform {
 public:
  virtual ~Platform() = default;

  /// How many processors a container or job may keep busy; infinite without a known limit.
  virtual double processor_quota() const;

  /// The bytes of the machine, or of the container or job if that has fewer.
  virtual double memory_limit() const;

  virtual MemoryInUse memory_in_use() const;

  /// Asks the allocator to keep freed memory for reuse. Only a program may, since it is global.
  virtual void keep_freed_memory() const;

  /// The reading and the writing end, which are closed on exec. Throws std::system_error.
  virtual std::array<Descriptor, 2> open_pipe() const;

  /// Adds the actions that leave a child no open file but the three standard ones.
  virtual void close_other_files(posix_spawn_file_actions_t& actions) const;
};

/// Linux's own, unless the build has DAGBOOT_PLAIN_POSIX.
const Platform& platform();

}  // namespace dagboot
