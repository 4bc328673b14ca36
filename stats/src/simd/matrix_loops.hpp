#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "instruction_set.hpp"

namespace dagboot {

/// `eliminate_panel` works on this many rows at once, and both eliminations on tiles of 8 columns.
inline constexpr std::size_t panel_height = 4;

/// The inner loops of the measures, compiled for one instruction set. None adds across the lanes
/// of a vector, so all sets give the same bits.
struct MatrixLoops {
  /// overlaps[i] = the number of ones that `bits` shares with the i-th row of as many words.
  void (*count_overlaps)(std::span<const std::uint64_t> bits, const std::uint64_t* rows,
                         std::span<std::int32_t> overlaps);
  /// cells[j] = (m overlaps[j] − counts[0] counts[j]) / m².
  void (*overlaps_to_covariances)(double m, std::span<const std::int32_t> overlaps,
                                  const double* counts, double* cells);
  /// sums[j] += values[j]².
  void (*add_squares)(std::span<const double> values, double* sums);
  /// target −= Σ weights[i] × rows[i].
  void (*subtract_rows)(std::span<double> target, std::span<const double* const> rows,
                        const double* weights);
  /// Take the rows `from` … `to` − 1 of a Cholesky factor out of row `to`, or out of the panel that
  /// starts there. Rows lie `stride` apart, a multiple of 8. Cells left of the diagonal get
  /// rubbish.
  void (*eliminate_row)(double* cells, std::size_t stride, std::size_t from, std::size_t to);
  void (*eliminate_panel)(double* cells, std::size_t stride, std::size_t from, std::size_t to);
};

const MatrixLoops& matrix_loops(InstructionSet set = instruction_set_in_use());

}  // namespace dagboot
