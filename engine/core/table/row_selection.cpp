#include "table/row_selection.hpp"

#include <algorithm>

// Highway compiles this file once per instruction set, each time in a namespace of its own.
// clang-format off
#include "highway_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "table/row_selection.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace dagboot::HWY_NAMESPACE {

#if HWY_TARGET <= HWY_AVX3

constexpr std::size_t window_rows = 64;

// Highway has no look-up across a whole vector for lanes of two bytes.
HWY_INLINE void shuffle_window(const Level* window, const std::uint16_t* offsets, Level* picked) {
  _mm512_storeu_si512(
      picked, _mm512_permutex2var_epi16(_mm512_loadu_si512(window), _mm512_loadu_si512(offsets),
                                        _mm512_loadu_si512(window + window_rows / 2)));
}

#elif HWY_TARGET == HWY_AVX2

constexpr std::size_t window_rows = 16;

// A look-up of bytes gives 0 where an index has its top bit set, so each half of the window gets
// indexes that have it set for the bytes of the other half.
HWY_INLINE void shuffle_window(const Level* window, const std::uint16_t* offsets, Level* picked) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::Full128<std::uint16_t> tag;
  const auto pairs = hn::Mul(hn::LoadU(tag, offsets), hn::Set(tag, 0x0202));
  const auto half = [&](const Level* codes, auto indexes) HWY_ATTR {
    return hn::TableLookupBytesOr0(hn::LoadU(tag, codes), indexes);
  };
  const hn::Full128<std::uint8_t> bytes;
  const auto low = hn::BitCast(bytes, hn::Add(pairs, hn::Set(tag, 0x7170)));
  const auto high = hn::Add(low, hn::Set(bytes, 0x80));
  hn::StoreU(hn::BitCast(tag, hn::Or(half(window, low), half(window + window_rows / 2, high))), tag,
             picked);
}

#else

constexpr std::size_t window_rows = 0;

HWY_INLINE void shuffle_window(const Level*, const std::uint16_t*, Level*) {}

#endif

// Each block writes half a window of codes, and the next one overwrites those beyond its own.
static void shuffle_windows(std::span<const RowSelection::Block> blocks,
                            const std::uint16_t* offsets, const Level* codes, Level* picked) {
  for (const auto [window, position] : blocks)
    shuffle_window(codes + window, offsets + position, picked + position);
}

// Returns how many rows the blocks cover. It gives up where they are too short to pay.
static std::size_t plan_blocks(std::span<const Row> rows, std::size_t column_size,
                               std::vector<RowSelection::Block>& blocks, std::uint16_t* offsets) {
  constexpr std::size_t most_rows = window_rows / 2;
  constexpr std::size_t fewest_rows = 3;
  constexpr std::size_t blocks_on_trust = 16;
  std::size_t position = 0;
  while (most_rows > 0 && column_size >= window_rows && position + most_rows <= rows.size() &&
         blocks.size() < blocks_on_trust + position / fewest_rows) {
    const Row window = std::min<std::size_t>(rows[position], column_size - window_rows);
    blocks.push_back({window, static_cast<std::uint32_t>(position)});
    // A row before the window wraps round, and so lies beyond it.
    Row size = most_rows;
    for (Row i = 0; i != most_rows; ++i) {
      const Row offset = rows[position + i] - window;
      offsets[position + i] = static_cast<std::uint16_t>(offset);
      size = std::min<Row>(size, offset + std::size_t{1} > window_rows ? i : most_rows);
    }
    position += size;
  }
  return position;
}

}  // namespace dagboot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dagboot {

RowSelection::RowSelection(std::span<const Row> rows, std::size_t column_size)
    : rows_(rows), offsets_(rows.size()) {
  shuffled_rows_ = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), plan_blocks)(
      rows, column_size, blocks_, offsets_.data());
}

void RowSelection::pick(std::span<const Level> codes, Level* picked) const {
  const auto shuffle = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), shuffle_windows);
  shuffle(blocks_, offsets_.data(), codes.data(), picked);
  std::ranges::transform(rows_.subspan(shuffled_rows_), picked + shuffled_rows_,
                         [&](Row row) { return codes[row]; });
}

void RowSelection::pick(std::span<const double> values, double* picked) const {
  std::ranges::transform(rows_, picked, [&](Row row) { return values[row]; });
}

}  // namespace dagboot
#endif
