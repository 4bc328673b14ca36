#include "system/memory.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include "dagboot/stats/error.hpp"

namespace dagboot {
namespace {

constexpr double unlimited_bytes = std::numeric_limits<double>::infinity();

double resource_limit(int resource) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited_bytes;
  return static_cast<double>(limit.rlim_cur);
}

/// The least limit in a control group and the groups above it.
double least_group_limit(const std::filesystem::path& root, std::filesystem::path group,
                         const char* file) {
  double least = unlimited_bytes;
  for (group = group.relative_path();; group = group.parent_path()) {
    if (double limit = 0; std::ifstream(root / group / file) >> limit) {
      least = std::min(least, limit);
    }
    if (group.empty()) return least;
  }
}

double control_group_limit() {
  double least = unlimited_bytes;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(std::min(line.find('/'), line.size()));
    if (line.starts_with("0::")) {
      least = std::min(least, least_group_limit("/sys/fs/cgroup", group, "memory.max"));
    } else if (line.find(":memory:") != std::string::npos) {
      least = std::min(least,
                       least_group_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
  }
  return least;
}

}  // namespace

double available_memory() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  double mapped = 0;
  double resident = 0;
  double unused = 0;
  double data = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident >> unused >> unused >> unused >> data;
  const double physical = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * page;
  return std::max(0.0, std::min({resource_limit(RLIMIT_AS) - mapped * page,
                                 resource_limit(RLIMIT_DATA) - data * page,
                                 std::min(physical, control_group_limit()) - resident * page}));
}

void require_memory(double bytes, std::string_view what, std::string_view remedy) {
  // Asking the system costs more than a small allocation does.
  constexpr double negligible_bytes = 4e6;
  if (bytes < negligible_bytes) return;
  const double available = available_memory();
  if (bytes <= available) return;
  throw InputError(fmt::format("{} needs about {} of memory, but only {} is available; {}", what,
                               format_bytes(bytes), format_bytes(available), remedy));
}

std::string format_bytes(double bytes) {
  for (const char* unit : {"bytes", "kB", "MB", "GB"}) {
    if (bytes < 999.5) return fmt::format("{:.3g} {}", bytes, unit);
    bytes /= 1000;
  }
  return fmt::format("{:.3g} TB", bytes);
}

}  // namespace dagboot
