#include "stats/src/bit_rows.hpp"

#include <algorithm>
#include <array>

namespace dagboot {
namespace {

struct OverlapJob {
  const std::uint64_t* bits;
  const std::uint64_t* rows;
  std::size_t words;
  std::span<std::int64_t> overlaps;
};

[[gnu::always_inline]] inline void run_overlap_job(const OverlapJob& job) {
  const std::size_t words = job.words;
  const std::uint64_t* row = job.rows;
  for (std::int64_t& overlap : job.overlaps) {
    std::int64_t sum = 0;
    for (std::size_t word = 0; word < words; ++word) {
      sum += __builtin_popcountll(job.bits[word] & row[word]);
    }
    overlap = sum;
    row += words;
  }
}

// Baseline x86-64 has no instruction that counts bits, so the processor is asked for it.
#if defined(__x86_64__)
[[gnu::target("popcnt")]] void run_overlap_job_with_popcnt(const OverlapJob& job) {
  run_overlap_job(job);
}
#endif

void dispatch_overlap_job(const OverlapJob& job) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("popcnt")) return run_overlap_job_with_popcnt(job);
#endif
  run_overlap_job(job);
}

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
  std::int64_t count = 0;
  dispatch_overlap_job({first.data(), second.data(), first.size(), {&count, 1}});
  return count;
}

std::vector<std::int64_t> BitRows::row_counts() const {
  std::vector<std::int64_t> counts(rows_);
  for (std::size_t index = 0; index < rows_; ++index) counts[index] = count_ones(row(index));
  return counts;
}

void BitRows::count_overlaps(std::span<const std::uint64_t> bits, std::size_t first,
                             std::span<std::int64_t> overlaps) const {
  dispatch_overlap_job({bits.data(), bits_.data() + first * words_, words_, overlaps});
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
