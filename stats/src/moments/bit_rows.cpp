#include "moments/bit_rows.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "simd/matrix_loops.hpp"

namespace dagboot {
namespace {

// Swaps the two off-diagonal quarters of ever smaller blocks.
void transpose_block(std::array<std::uint64_t, 64>& block) {
  std::uint64_t mask = 0xFFFFFFFF;
  for (std::size_t half = 32; half != 0; half /= 2, mask ^= mask << half) {
    for (std::size_t corner = 0; corner < 64; corner += 2 * half) {
      for (std::size_t row = corner; row < corner + half; ++row) {
        const std::uint64_t difference = ((block[row] >> half) ^ block[row + half]) & mask;
        block[row] ^= difference << half;
        block[row + half] ^= difference;
      }
    }
  }
}

}  // namespace

std::int64_t count_common_ones(std::span<const std::uint64_t> first,
                               std::span<const std::uint64_t> second) {
  std::int32_t count = 0;
  matrix_loops().count_overlaps(first, second.data(), {&count, 1});
  return count;
}

std::vector<std::int64_t> BitRows::row_counts() const {
  std::vector<std::int64_t> counts(rows_);
  for (std::size_t index = 0; index < rows_; ++index) counts[index] = count_ones(row(index));
  return counts;
}

void BitRows::count_overlaps(std::span<const std::uint64_t> bits, std::size_t first,
                             std::span<std::int32_t> overlaps) const {
  matrix_loops().count_overlaps(bits, bits_.data() + first * words_, overlaps);
}

BitRows BitRows::select(std::span<const std::size_t> indices) const {
  BitRows result(indices.size(), columns_);
  for (std::size_t i = 0; i < indices.size(); ++i) {
    std::ranges::copy(row(indices[i]), result.row(i).begin());
  }
  return result;
}

std::vector<std::uint32_t> BitRows::ones(std::size_t index) const {
  std::vector<std::uint32_t> positions;
  for (std::size_t word = 0; word < words_; ++word) {
    for (std::uint64_t left = row(index)[word]; left != 0; left &= left - 1) {
      positions.push_back(word * 64 + std::countr_zero(left));
    }
  }
  return positions;
}

BitRows BitRows::transposed() const {
  BitRows result(columns_, rows_);
  for (std::size_t top = 0; top < rows_; top += 64) {
    const std::size_t height = std::min<std::size_t>(64, rows_ - top);
    for (std::size_t left = 0; left < columns_; left += 64) {
      std::array<std::uint64_t, 64> block{};
      for (std::size_t i = 0; i < height; ++i) block[i] = row(top + i)[left / 64];
      transpose_block(block);
      const std::size_t width = std::min<std::size_t>(64, columns_ - left);
      for (std::size_t i = 0; i < width; ++i) result.row(left + i)[top / 64] = block[i];
    }
  }
  return result;
}

}  // namespace dagboot
