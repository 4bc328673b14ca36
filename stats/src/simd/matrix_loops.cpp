// Highway compiles this file once per instruction set, each time in a namespace of its own.

#include "simd/matrix_loops.hpp"

#include <cstring>

// clang-format off
#include "highway_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/matrix_loops.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace dagboot::HWY_NAMESPACE {

// With a length known to the compiler the inner loop vanishes, and `bits` stays in registers.
template <std::size_t Words>
HWY_INLINE void count_overlaps_of_length(std::span<const std::uint64_t, Words> bits,
                                         const std::uint64_t* row,
                                         std::span<std::int32_t> overlaps) {
  const std::size_t words = bits.size();
  for (std::int32_t& overlap : overlaps) {
    std::int64_t sum = 0;
#pragma GCC unroll 4
    for (std::size_t word = 0; word < words; ++word) {
      sum += __builtin_popcountll(bits[word] & row[word]);
    }
    overlap = static_cast<std::int32_t>(sum);
    row += words;
  }
}

static void count_overlaps(std::span<const std::uint64_t> bits, const std::uint64_t* rows,
                           std::span<std::int32_t> overlaps) {
  switch (bits.size()) {
    case 1:
      return count_overlaps_of_length(bits.first<1>(), rows, overlaps);
    case 2:
      return count_overlaps_of_length(bits.first<2>(), rows, overlaps);
    case 4:
      return count_overlaps_of_length(bits.first<4>(), rows, overlaps);
    default:
      return count_overlaps_of_length(bits, rows, overlaps);
  }
}

static void overlaps_to_covariances(double m, std::span<const std::int32_t> overlaps,
                                    const double* counts, double* HWY_RESTRICT cells) {
  const double scale = 1 / (m * m);
  const double own = counts[0];
  for (std::size_t j = 0; j < overlaps.size(); ++j) {
    cells[j] = (m * overlaps[j] - own * counts[j]) * scale;
  }
}

static void add_squares(std::span<const double> values, double* HWY_RESTRICT sums) {
  for (std::size_t j = 0; j < values.size(); ++j) sums[j] += values[j] * values[j];
}

static void subtract_rows(std::span<double> target, std::span<const double* const> rows,
                          const double* weights) {
  std::size_t i = 0;
  // Four rows at a time, so that the target is loaded and stored a quarter as often.
  for (; i + 4 <= rows.size(); i += 4) {
    const double a = weights[i];
    const double b = weights[i + 1];
    const double c = weights[i + 2];
    const double d = weights[i + 3];
    for (std::size_t j = 0; j < target.size(); ++j) {
      target[j] -=
          (a * rows[i][j] + b * rows[i + 1][j]) + (c * rows[i + 2][j] + d * rows[i + 3][j]);
    }
  }
  for (; i < rows.size(); ++i) {
    const double weight = weights[i];
    for (std::size_t j = 0; j < target.size(); ++j) target[j] -= weight * rows[i][j];
  }
}

// A tile of `Height` rows by 8 columns stays in registers while the factor's rows pass by.
template <std::size_t Height>
void eliminate_rows(double* cells, std::size_t stride, std::size_t from, std::size_t to) {
  // The compiler's own vectors, since Highway's portable ones are single numbers under GCC 12.
  using FourDoubles [[gnu::vector_size(32)]] = double;
  for (std::size_t column = to / 8 * 8; column < stride; column += 8) {
    FourDoubles sums[2 * Height] = {};
    for (const double* row = cells + from * stride; row != cells + to * stride; row += stride) {
      FourDoubles left;
      FourDoubles right;
      std::memcpy(&left, row + column, sizeof left);
      std::memcpy(&right, row + column + 4, sizeof right);
#pragma GCC unroll 4
      for (std::size_t i = 0; i < Height; ++i) {
        sums[2 * i] += row[to + i] * left;
        sums[2 * i + 1] += row[to + i] * right;
      }
    }
#pragma GCC unroll 8
    for (std::size_t part = 0; part < 2 * Height; ++part) {
      double* const place = cells + (to + part / 2) * stride + column + part % 2 * 4;
      FourDoubles target;
      std::memcpy(&target, place, sizeof target);
      target -= sums[part];
      std::memcpy(place, &target, sizeof target);
    }
  }
}

constexpr MatrixLoops loops{.count_overlaps = count_overlaps,
                            .overlaps_to_covariances = overlaps_to_covariances,
                            .add_squares = add_squares,
                            .subtract_rows = subtract_rows,
                            .eliminate_row = eliminate_rows<1>,
                            .eliminate_panel = eliminate_rows<panel_height>};

}  // namespace dagboot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dagboot {

const MatrixLoops& matrix_loops(InstructionSet set) { return *DAGBOOT_COMPILED_FOR(set, loops); }

}  // namespace dagboot
#endif
