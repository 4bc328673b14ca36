#include "table/row_selection.hpp"

#include <algorithm>

#if defined(__x86_64__)
#include <tmmintrin.h>
#endif

#include "cpu_dispatch.hpp"

namespace dagboot {
namespace {

#if defined(__x86_64__)

bool can_shuffle() { return may_use_avx2(); }

// A shuffle gives 0 where an index has its top bit set, so each half of the window gets indexes
// that have it set for the bytes of the other half.
[[gnu::target("avx2")]] void shuffle_windows(std::span<const Row> windows,
                                             const std::uint16_t* byte_pairs, const Level* codes,
                                             Level* picked) {
  const auto* indexes = reinterpret_cast<const __m128i*>(byte_pairs);
  auto* block = reinterpret_cast<__m128i*>(picked);
  for (const Row first : windows) {
    const auto* window = reinterpret_cast<const __m128i*>(codes + first);
    const __m128i index = _mm_loadu_si128(indexes++);
    const __m128i low =
        _mm_shuffle_epi8(_mm_loadu_si128(window), _mm_add_epi8(index, _mm_set1_epi8(0x70)));
    const __m128i high =
        _mm_shuffle_epi8(_mm_loadu_si128(window + 1), _mm_sub_epi8(index, _mm_set1_epi8(0x10)));
    _mm_storeu_si128(block++, _mm_or_si128(low, high));
  }
}

#else

bool can_shuffle() { return false; }

void shuffle_windows(std::span<const Row>, const std::uint16_t*, const Level*, Level*) {}

#endif

}  // namespace

RowSelection::RowSelection(std::span<const Row> rows, std::size_t column_size) : rows_(rows) {
  if (!can_shuffle() || column_size < window_rows) return;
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
  shuffle_windows(windows_, byte_pairs_.data(), codes.data(), picked);
  for (const std::size_t position : strays_) picked[position] = codes[rows_[position]];
}

void RowSelection::pick(std::span<const double> values, double* picked) const {
  std::ranges::transform(rows_, picked, [&](Row row) { return values[row]; });
}

}  // namespace dagboot
