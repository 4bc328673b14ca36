// Highway compiles this file once per instruction set, each time in a namespace of its own.

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <numbers>
#include <utility>

#include "dagboot/learners/learners.hpp"
#include "kernels/kernels.hpp"

// clang-format off
#include "highway_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/targets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "kernels/bitmaps-inl.hpp"
#include "kernels/estimates-inl.hpp"
#include "kernels/lists-inl.hpp"
#include "kernels/numbers-inl.hpp"
#include "kernels/products-inl.hpp"
#include "kernels/rows-inl.hpp"
HWY_AFTER_NAMESPACE();
// clang-format on

namespace dagboot::HWY_NAMESPACE {

constexpr Kernels kernels{
    .name = name_of(instruction_set_of(HWY_TARGET)),
    .popcount_cycles = HWY_TARGET == HWY_AVX3_DL ? 2
                       : HWY_TARGET <= HWY_AVX2  ? 6
                                                 : 40,
    .mark_level = mark_level,
    .intersect = intersect,
    .count_common_with_each = count_common_with_each,
    .list_rows = list_rows,
    .turn_bitmaps = turn_bitmaps,
    .count_slots = count_slots,
    .add_up_runs = add_up_runs,
    .subtract_counts = subtract_counts,
    .add_terms = add_terms,
    .estimate_log_likelihoods = HWY_TARGET < HWY_EMU128 ? estimate_log_likelihoods : nullptr,
    .append_digit = append_digit,
    .multiply_panels = multiply_panels,
    .dot_products = dot_products,
    .combine = combine,
    .subtract_squares = subtract_squares,
    .take_logarithms = take_logarithms,
    .place_descending = place_descending,
    .position_of_largest = position_of_largest};

}  // namespace dagboot::HWY_NAMESPACE

#if HWY_ONCE
namespace dagboot {

static_assert(std::endian::native == std::endian::little, "the kernels read words as bytes");

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> available;
  for (const InstructionSet set : available_instruction_sets()) {
    available.push_back(DAGBOOT_COMPILED_FOR(set, kernels));
  }
  return available;
}

const Kernels& chosen_kernels() {
  const InstructionSet set = instruction_set_in_use();
  return *DAGBOOT_COMPILED_FOR(set, kernels);
}

std::string instruction_set() { return chosen_instruction_set(); }

}  // namespace dagboot
#endif
