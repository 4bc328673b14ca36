#include "instruction_set.hpp"

#include <algorithm>
#include <cstdlib>
#include <string_view>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dagboot/stats/error.hpp"
#include "highway_targets.hpp"

namespace dagboot {
namespace {

InstructionSet widest_allowed_set() {
  const char* const setting = std::getenv("DAGBOOT_SIMD");
  if (setting == nullptr || *setting == '\0') return InstructionSet::avx512_vpopcnt;
  const auto* const name = std::ranges::find(instruction_set_names, std::string_view(setting));
  if (name == instruction_set_names.end()) {
    throw InputError(fmt::format("DAGBOOT_SIMD is '{}'; unset it or use one of {}", setting,
                                 fmt::join(instruction_set_names, ", ")));
  }
  return static_cast<InstructionSet>(name - instruction_set_names.begin());
}

InstructionSet choose_instruction_set() {
  const InstructionSet widest = widest_allowed_set();
  const std::vector<InstructionSet> available = available_instruction_sets();
  for (const InstructionSet set : available) {
    // The processors that have AVX-512 but not its popcount count faster with AVX2.
    if (set == InstructionSet::avx512 && widest != set) continue;
    if (set >= widest) return set;
  }
  return available.back();
}

}  // namespace

std::vector<InstructionSet> available_instruction_sets() {
  const std::int64_t dispatched = hwy::SupportedTargets() & HWY_TARGETS & ~HWY_STATIC_TARGET;
  std::vector<InstructionSet> available;
  for (const std::int64_t target : {HWY_AVX3_DL, HWY_AVX3, HWY_AVX2}) {
    if ((dispatched & target) != 0) available.push_back(instruction_set_of(target));
  }
  available.push_back(instruction_set_of(HWY_STATIC_TARGET));
  return available;
}

InstructionSet instruction_set_in_use() {
  static const InstructionSet set = choose_instruction_set();
  return set;
}

std::string chosen_instruction_set() { return name_of(instruction_set_in_use()); }

}  // namespace dagboot
