#pragma once

#include <cstdint>
#include <cstdio>
#include <exception>
#include <string>

namespace dagboot {

/// A file in memory, for a C library that seeks and reads through callbacks.
struct SeekableBytes {
  std::string bytes;
  std::size_t position = 0;

  /// As lseek, but not beyond the end.
  std::int64_t seek(std::int64_t offset, int whence) {
    const auto size = static_cast<std::int64_t>(bytes.size());
    std::int64_t base = whence == SEEK_END ? size : 0;
    if (whence == SEEK_CUR) base = static_cast<std::int64_t>(position);
    if (offset < -base || offset > size - base) return -1;
    position = base + offset;
    return base + offset;
  }

  std::int64_t read(void* buffer, std::size_t size) {
    size = bytes.copy(static_cast<char*>(buffer), size, position);
    position += size;
    return static_cast<std::int64_t>(size);
  }
};

/// Calls a member of `context` from such a library. An exception must not pass through C, so it
/// waits in `Owner::failure` while the result 1 asks the library to stop.
template <class Owner, auto member, class... Arguments>
int call_from_c(void* context, Arguments... arguments) {
  auto& owner = *static_cast<Owner*>(context);
  try {
    (owner.*member)(arguments...);
    return 0;
  } catch (...) {
    owner.failure = std::current_exception();
    return 1;
  }
}

}  // namespace dagboot
