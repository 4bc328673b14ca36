#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

using Word = std::uint64_t;
using Count = std::uint32_t;

/// A bitmap has row i at bit i % 64 of word i / 64, and is padded with zeros to a multiple of this.
inline constexpr std::size_t bitmap_word_multiple = 8;
/// `list_rows` may write this many entries past the last row.
inline constexpr std::size_t row_list_slack = 64;
/// A panel holds this many columns of a matrix, row by row.
inline constexpr std::size_t panel_width = 8;

/// A yes or no for every row and slot. Slot s is bit s / stride of the row's byte s % stride, so
/// that one bit position of a vector of bytes holds consecutive slots. With a stride of 16:
///
///           byte 0    1   …   15
///   bit 0   slot 0    1   …   15
///   bit 1       16   17   …   31
///   …
///   bit 7      112  113   …  127
struct RowBits {
  const std::uint8_t* bytes = nullptr;
  /// The bytes of a row: 16, or a multiple of 32.
  std::size_t stride = 0;
  /// Rounded up to a multiple of 16, and at most 8 × stride. The added ones are 0 in every row.
  std::size_t slots = 0;
  /// A row of zeros, to fill up a batch with.
  Row blank_row = 0;
};

/// The counts of all slots in the cells of some strata.
struct SlotTable {
  /// `estimate_log_likelihoods` may read this many counts past a cell's last slot.
  static constexpr std::size_t slack = 64;

  /// Cell c has sizes[c] rows, and those of slot s at counts[starts[c] + s].
  const Count* counts;
  const std::uint32_t* starts;
  const Count* sizes;
  /// The first stratum starts at the cell `begin`, and each ends before its entry of `ends`.
  std::uint32_t begin;
  std::span<const std::uint32_t> ends;
};

/// `estimate_log_likelihoods` takes so many slots at a time, with logarithms that are so far off.
inline constexpr std::size_t slots_per_strip = 16;
inline constexpr double error_of_rough_logarithms = 1.2e-5;

/// Fixed-point numbers that are added side by side, in one cache line.
struct alignas(64) Terms {
  std::array<std::int64_t, 8> lanes{};
};

/// A cell or stratum of a table, with the terms for each count up to its size.
struct TermGroup {
  const Terms* by_count;
  /// Its position among the table's cells or strata.
  std::uint32_t place;
  Count size;
};

/// The inner loops, compiled for one instruction set. All sets give the same results, bit for bit,
/// but for one estimate that only serves as a bound.
struct Kernels {
  const char* name;
  /// A rough cost of counting common bits, for eight words.
  std::size_t popcount_cycles;

  /// These two return the number of bits set. `mark_level` fills the words that hold rows, and
  /// leaves the padding to its caller. `words` is a multiple of `bitmap_word_multiple`.
  Count (*mark_level)(std::span<const Level> codes, Level level, Word* bitmap);
  Count (*intersect)(const Word* first, const Word* second, std::size_t words, Word* both);
  /// The bits that the first has in common with each of the others.
  void (*count_common_with_each)(const Word* first, std::span<const Word* const> others,
                                 std::size_t words, Count* counts);
  /// The `count` rows of a bitmap, in no particular order.
  void (*list_rows)(const Word* bitmap, std::size_t words, Count count, Row* rows);

  /// Writes 16 bytes for each of the 64 rows of a word. Bit b of byte i is that of the bitmap
  /// marks[16 × b + i], or 0 beyond the last.
  void (*turn_bitmaps)(std::span<const Word* const> marks, std::size_t word, std::uint8_t* bytes,
                       std::size_t stride);
  /// Sets each of `bits.slots` counts to the number of the given rows that have the slot.
  void (*count_slots)(const RowBits& bits, std::span<const Row> rows, Count* counts);
  /// Row i has `size` counts from starts[i] on. Writes a row of totals for each run of rows; the
  /// first starts at `begin`, and each ends before its entry of `ends`. No run is empty.
  void (*add_up_runs)(const Count* counts, const std::uint32_t* starts, std::uint32_t begin,
                      std::span<const std::uint32_t> ends, std::size_t size, Count* totals);
  /// rest = totals − Σ parts, in whole strips. The rest may take the place of the totals.
  void (*subtract_counts)(const Count* totals, std::span<const Count* const> parts,
                          std::size_t size, Count* rest);
  /// Adds the terms of each group's `width` parts, from parts[starts[place]] on, and of its rest.
  void (*add_terms)(std::span<const TermGroup> groups, const std::uint32_t* starts,
                    const Count* parts, std::size_t width, Terms& sum);
  /// For a strip of slots from `first` on, adds Σ c ln c over the cells, less that over the strata.
  /// A variable's first slot, which has its number of slots in `widths`, also takes those of the
  /// rests. The sums are rough, and differ between sets. Null where exact ones are as quick.
  void (*estimate_log_likelihoods)(const SlotTable& table, const Count* widths, std::size_t first,
                                   double* sums);
  /// key = key × radix + code, which must fit.
  void (*append_digit)(std::span<const Level> codes, std::uint32_t radix, std::uint32_t* keys);

  /// Adds leftᵀ × right to a square block, stored row by row. Both are panels of `rows` rows.
  void (*multiply_panels)(const double* left, const double* right, std::size_t rows, double* block);
  /// Of each of the vectors with the other.
  void (*dot_products)(std::span<const double* const> vectors, std::span<const double> other,
                       double* products);
  /// sum = Σ weights[i] × vectors[i], for the elements `begin` … `end` − 1. The sum is none
  /// of the vectors.
  void (*combine)(std::span<const double* const> vectors, const double* weights, std::size_t begin,
                  std::size_t end, double* sum);
  /// Takes the square of each part off its variance, down to `least`.
  void (*subtract_squares)(std::span<const double> parts, double least, double* variances);

  /// Of positive, finite numbers that are not subnormal, in place.
  void (*take_logarithms)(std::span<double> numbers);
  /// Where each number would stand if the largest came first, and ties kept their order. Both lists
  /// are read and written up to a multiple of eight. The time grows with the square of their
  /// number.
  void (*place_descending)(std::span<const double> numbers, std::int64_t* places);
  /// The first of them. There must be a number.
  std::size_t (*position_of_largest)(std::span<const double> numbers);
};

/// What this processor can run, best first. The last is "portable".
std::vector<const Kernels*> available_kernels();

/// Those of the instruction set that all libraries use. Throws InputError for a bad DAGBOOT_SIMD.
const Kernels& chosen_kernels();

}  // namespace dagboot
