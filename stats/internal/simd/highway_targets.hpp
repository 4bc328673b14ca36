#pragma once

// Comes before any header of Highway, so that all libraries compile the same instruction sets.

#define HWY_WANT_AVX3_DL  // for the AVX-512 popcount instruction
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)

#include <cstdint>

#include <hwy/targets.h>

#include "instruction_set.hpp"

namespace dagboot {

constexpr InstructionSet instruction_set_of(std::int64_t highway_target) {
  if (highway_target == HWY_AVX3_DL) return InstructionSet::avx512_vpopcnt;
  if (highway_target == HWY_AVX3) return InstructionSet::avx512;
  return highway_target == HWY_AVX2 ? InstructionSet::avx2 : InstructionSet::portable;
}

}  // namespace dagboot

/// The address of the version of NAME, from dagboot::HWY_NAMESPACE, for an available set.
#define DAGBOOT_COMPILED_FOR(set, NAME)                               \
  ((set) == InstructionSet::avx512_vpopcnt ? HWY_CHOOSE_AVX3_DL(NAME) \
   : (set) == InstructionSet::avx512       ? HWY_CHOOSE_AVX3(NAME)    \
   : (set) == InstructionSet::avx2         ? HWY_CHOOSE_AVX2(NAME)    \
                                           : &HWY_STATIC_DISPATCH(NAME))
