#include <algorithm>
#include <array>
#include <cstdlib>
#include <string_view>

#include <fmt/format.h>

#include "dagboot/learners/learners.hpp"
#include "dagboot/stats/error.hpp"
#include "kernels/kernels.hpp"

namespace dagboot {
namespace {

constexpr std::array<std::string_view, 4> best_first{"avx512-vpopcnt", "avx512", "avx2",
                                                     "portable"};

// The processors that have AVX-512 but not its popcount count faster with AVX2.
constexpr std::string_view only_if_named = "avx512";

const Kernels& choose_kernels() {
  const char* setting = std::getenv("DAGBOOT_SIMD");
  const std::string_view limit = setting == nullptr || *setting == '\0' ? best_first[0] : setting;
  const auto* best_allowed = std::ranges::find(best_first, limit);
  if (best_allowed == best_first.end()) {
    throw InputError(fmt::format("DAGBOOT_SIMD is '{}'; unset it or use one of {}", limit,
                                 fmt::join(best_first, ", ")));
  }
  const std::vector<const Kernels*> available = available_kernels();
  for (const Kernels* kernels : available) {
    if (kernels->name == only_if_named && limit != only_if_named) continue;
    if (std::ranges::find(best_first, kernels->name) >= best_allowed) return *kernels;
  }
  return *available.back();
}

}  // namespace

const Kernels& chosen_kernels() {
  static const Kernels& kernels = choose_kernels();
  return kernels;
}

std::string instruction_set() { return chosen_kernels().name; }

}  // namespace dagboot
