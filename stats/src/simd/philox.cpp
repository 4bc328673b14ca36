#include "simd/philox.hpp"

#include <algorithm>

#include <Random123/philox.h>

// Highway compiles this file once per instruction set, each time in a namespace of its own.
// clang-format off
#include "highway_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/philox.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace dagboot::HWY_NAMESPACE {

#if HWY_TARGET <= HWY_AVX2

namespace hn = hwy::HWY_NAMESPACE;

using WordTag = hn::ScalableTag<std::uint64_t>;
using Words = hn::Vec<WordTag>;

// Long multiplication in digits of 32 bits. No partial sum exceeds 64 bits.
HWY_INLINE void multiply_wide(std::uint64_t factor, Words words, Words& high, Words& low) {
  const auto times = [](Words left, std::uint64_t right) HWY_ATTR {
    const hn::Repartition<std::uint32_t, WordTag> digits;
    return hn::MulEven(hn::BitCast(digits, left), hn::BitCast(digits, hn::Set(WordTag(), right)));
  };
  const Words lower_digit = hn::Set(WordTag(), 0xFFFFFFFFU);
  const Words upper = hn::ShiftRight<32>(words);
  const Words first = times(words, factor);
  const Words second = hn::Add(times(words, factor >> 32U), hn::ShiftRight<32>(first));
  const Words third = hn::Add(times(upper, factor), hn::And(second, lower_digit));
  high = hn::Add(hn::Add(times(upper, factor >> 32U), hn::ShiftRight<32>(second)),
                 hn::ShiftRight<32>(third));
  low = hn::OrAnd(hn::ShiftLeft<32>(third), first, lower_digit);
}

// A block in each lane, and two vectors at a time, since each round waits for the one before.
static void draw_blocks(PhiloxKey key, std::uint64_t first, std::uint64_t index,
                        PhiloxWords& words) {
  const WordTag tag;
  const std::size_t lanes = hn::Lanes(tag);
  for (std::size_t block = 0; block < philox_blocks; block += 2 * lanes) {
    Words counters[2][4];
    for (std::size_t i = 0; i < 2; ++i) {
      counters[i][0] = hn::Add(hn::Iota(tag, 0), hn::Set(tag, first + block + i * lanes));
      counters[i][1] = hn::Set(tag, index);
      counters[i][2] = counters[i][3] = hn::Zero(tag);
    }
    for (std::uint64_t round = 0; round < philox4x64_rounds; ++round) {
      for (auto& own : counters) {
        const Words keyed[] = {hn::Xor(own[1], hn::Set(tag, key[0] + round * PHILOX_W64_0)),
                               hn::Xor(own[3], hn::Set(tag, key[1] + round * PHILOX_W64_1))};
        Words high[2];
        multiply_wide(PHILOX_M4x64_0, own[0], high[1], own[3]);
        multiply_wide(PHILOX_M4x64_1, own[2], high[0], own[1]);
        own[0] = hn::Xor(high[0], keyed[0]);
        own[2] = hn::Xor(high[1], keyed[1]);
      }
    }
    for (std::size_t i = 0; i < 2; ++i) {
      hn::StoreInterleaved4(counters[i][0], counters[i][1], counters[i][2], counters[i][3], tag,
                            &words[4 * (block + i * lanes)]);
    }
  }
}

#else

static void draw_blocks(PhiloxKey key, std::uint64_t first, std::uint64_t index,
                        PhiloxWords& words) {
  for (std::size_t block = 0; block < philox_blocks; ++block) {
    const philox4x64_ctr_t drawn =
        philox4x64_R(philox4x64_rounds, {{first + block, index, 0, 0}}, {{key[0], key[1]}});
    std::copy(drawn.begin(), drawn.end(), &words[4 * block]);
  }
}

#endif

}  // namespace dagboot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dagboot {

void draw_philox_blocks(PhiloxKey key, std::uint64_t first, std::uint64_t index, InstructionSet set,
                        PhiloxWords& words) {
  DAGBOOT_COMPILED_FOR(set, draw_blocks)(key, first, index, words);
}

}  // namespace dagboot
#endif
