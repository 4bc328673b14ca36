// Highway compiles this file once per instruction set, each time in a namespace of its own.

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <numbers>
#include <utility>

#include "kernels/kernels.hpp"
#include "kernels/set_bits.hpp"

// clang-format off
#define HWY_WANT_AVX3_DL  // for the AVX-512 popcount instruction
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/targets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "kernels/bitmaps-inl.hpp"
#include "kernels/numbers-inl.hpp"
#include "kernels/products-inl.hpp"
#include "kernels/rows-inl.hpp"
HWY_AFTER_NAMESPACE();
// clang-format on

namespace dagboot::HWY_NAMESPACE {

constexpr Kernels kernels{.name = HWY_TARGET == HWY_AVX3_DL ? "avx512-vpopcnt"
                                  : HWY_TARGET == HWY_AVX3  ? "avx512"
                                  : HWY_TARGET == HWY_AVX2  ? "avx2"
                                                            : "portable",
                          .popcount_cycles = HWY_TARGET == HWY_AVX3_DL ? 2
                                             : HWY_TARGET <= HWY_AVX2  ? 6
                                                                       : 40,
                          .mark_level = mark_level,
                          .intersect = intersect,
                          .count_common = count_common,
                          .list_rows = list_rows,
                          .flag_level = flag_level,
                          .count_slots = count_slots,
                          .add_up_runs = add_up_runs,
                          .subtract_counts = subtract_counts,
                          .append_digit = append_digit,
                          .multiply_panels = multiply_panels,
                          .combine = combine,
                          .take_logarithms = take_logarithms,
                          .position_of_largest = position_of_largest};

}  // namespace dagboot::HWY_NAMESPACE

#if HWY_ONCE
namespace dagboot {

static_assert(std::endian::native == std::endian::little, "the kernels read words as bytes");

std::vector<const Kernels*> available_kernels() {
  const std::pair<std::int64_t, const Kernels*> compiled[] = {
      {HWY_AVX3_DL, HWY_CHOOSE_AVX3_DL(kernels)},
      {HWY_AVX3, HWY_CHOOSE_AVX3(kernels)},
      {HWY_AVX2, HWY_CHOOSE_AVX2(kernels)}};
  std::vector<const Kernels*> available;
  for (const auto& [target, kernels] : compiled) {
    const bool runs = kernels != nullptr && (hwy::SupportedTargets() & target) != 0;
    if (runs && target != HWY_STATIC_TARGET) available.push_back(kernels);
  }
  available.push_back(&HWY_STATIC_DISPATCH(kernels));
  return available;
}

}  // namespace dagboot
#endif
