#pragma once

#include <filesystem>

// The least limit among the process's control groups and all groups above them, in cgroup v1 and
// v2; infinite without one. `root` is where /proc and /sys are found.

namespace dagboot {

/// In processors, which need not be whole.
double group_processor_quota(const std::filesystem::path& root = "/");

/// In bytes.
double group_memory_limit(const std::filesystem::path& root = "/");

}  // namespace dagboot
