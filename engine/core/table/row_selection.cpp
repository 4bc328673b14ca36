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

// A look-up gives 0 where an index has its top bit set, so each half of the window gets indexes
// that have it set for the bytes of the other half. Never called for the portable set.
static void shuffle_windows([[maybe_unused]] std::span<const Row> windows,
                            [[maybe_unused]] const std::uint8_t* indexes,
                            [[maybe_unused]] const Level* codes,
                            [[maybe_unused]] std::uint8_t* picked) {
#if HWY_TARGET <= HWY_AVX2
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::Full128<std::uint8_t> tag;
  for (const Row first : windows) {
    const auto* window = reinterpret_cast<const std::uint8_t*>(codes + first);
    const auto index = hn::LoadU(tag, indexes);
    const auto low =
        hn::TableLookupBytesOr0(hn::LoadU(tag, window), hn::Add(index, hn::Set(tag, 0x70)));
    const auto high =
        hn::TableLookupBytesOr0(hn::LoadU(tag, window + 16), hn::Sub(index, hn::Set(tag, 0x10)));
    hn::StoreU(hn::Or(low, high), tag, picked);
    indexes += 16;
    picked += 16;
  }
#endif
}

}  // namespace dagboot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dagboot {

RowSelection::RowSelection(std::span<const Row> rows, std::size_t column_size) : rows_(rows) {
  if (instruction_set_in_use() == InstructionSet::portable || column_size < window_rows) return;
  windows_.resize(rows.size() / block_rows);
  byte_pairs_.resize(windows_.size() * block_rows);
  for (std::size_t block = 0; block < windows_.size(); ++block) {
    const std::size_t first = block * block_rows;
    windows_[block] = std::min<std::size_t>(rows[first], column_size - window_rows);
    for (std::size_t position = first; position < first + block_rows; ++position) {
      const Row offset = rows[position] - windows_[block];
      byte_pairs_[position] = static_cast<std::uint16_t>(offset * 0x0202U + 0x0100U);
      if (offset >= window_rows) strays_.push_back(position);
    }
  }
  for (std::size_t position = byte_pairs_.size(); position < rows.size(); ++position) {
    strays_.push_back(position);
  }
  if (2 * strays_.size() > rows.size()) windows_.clear();
}

void RowSelection::pick(std::span<const Level> codes, Level* picked) const {
  if (windows_.empty()) {
    std::ranges::transform(rows_, picked, [&](Row row) { return codes[row]; });
    return;
  }
  const auto shuffle = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), shuffle_windows);
  shuffle(windows_, reinterpret_cast<const std::uint8_t*>(byte_pairs_.data()), codes.data(),
          reinterpret_cast<std::uint8_t*>(picked));
  for (const std::size_t position : strays_) picked[position] = codes[rows_[position]];
}

void RowSelection::pick(std::span<const double> values, double* picked) const {
  std::ranges::transform(rows_, picked, [&](Row row) { return values[row]; });
}

}  // namespace dagboot
#endif
