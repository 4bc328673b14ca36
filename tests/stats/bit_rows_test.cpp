#include "moments/bit_rows.hpp"

#include <gtest/gtest.h>

#include "random_stream.hpp"

namespace dagboot {
namespace {

bool cell_of(const BitRows& matrix, std::size_t row, std::size_t column) {
  return ((matrix.row(row)[column / 64] >> (column % 64)) & 1U) != 0;
}

TEST(BitRows, TransposesAndCountsAsCellByCell) {
  RandomStream random(1, 0, Purpose::sample);
  for (const std::size_t columns : {1, 63, 64, 65, 200, 700}) {
    BitRows matrix(70, columns);
    for (std::size_t row = 0; row < 70; ++row) {
      for (std::size_t column = 0; column < columns; ++column) {
        matrix.row(row)[column / 64] |= random.below(2) << (column % 64);
      }
    }
    const BitRows transposed = matrix.transposed();
    std::vector<std::int32_t> overlaps(65);
    matrix.count_overlaps(matrix.row(3), 5, overlaps);
    for (std::size_t row = 5; row < 70; ++row) {
      std::int64_t common = 0;
      for (std::size_t column = 0; column < columns; ++column) {
        ASSERT_EQ(cell_of(matrix, row, column), cell_of(transposed, column, row));
        if (cell_of(matrix, row, column) && cell_of(matrix, 3, column)) ++common;
      }
      ASSERT_EQ(overlaps[row - 5], common);
    }
  }
}

}  // namespace
}  // namespace dagboot
