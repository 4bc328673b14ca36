#include "system/memory.hpp"

#include <algorithm>
#include <limits>

#include <fmt/format.h>
#include <sys/resource.h>

#include "dagboot/stats/error.hpp"
#include "system/platform.hpp"

namespace dagboot {
namespace {

constexpr double unlimited_bytes = std::numeric_limits<double>::infinity();

double resource_limit(int resource) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited_bytes;
  return static_cast<double>(limit.rlim_cur);
}

}  // namespace

double available_memory() {
  const MemoryInUse used = platform().memory_in_use();
  return std::max(0.0, std::min({resource_limit(RLIMIT_AS) - used.mapped,
                                 resource_limit(RLIMIT_DATA) - used.data,
                                 platform().memory_limit() - used.resident}));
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
