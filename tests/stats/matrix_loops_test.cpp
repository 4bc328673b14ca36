#include "simd/matrix_loops.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include <gtest/gtest.h>

#include "random_stream.hpp"

namespace dagboot::testing {
namespace {

TEST(MatrixLoops, CountOverlapsAsAPlainLoopDoes) {
  RandomStream random(1, 0, Purpose::sample);
  constexpr std::size_t rows = 37;
  for (const std::size_t words : {1, 2, 3, 4, 9, 40}) {
    std::vector<std::uint64_t> bits(rows * words);
    std::ranges::generate(bits, [&] { return random.bits(); });
    std::vector<std::int32_t> expected(rows);
    for (std::size_t i = 0; i < bits.size(); ++i) {
      expected[i / words] += std::popcount(bits[i] & bits[i % words]);
    }
    for (const InstructionSet set : available_instruction_sets()) {
      std::vector<std::int32_t> overlaps(rows);
      matrix_loops(set).count_overlaps({bits.data(), words}, bits.data(), overlaps);
      EXPECT_EQ(overlaps, expected) << name_of(set) << " on " << words << " words";
    }
  }
}

TEST(MatrixLoops, RoundAlikeOnEveryInstructionSet) {
  constexpr std::size_t size = 24;
  const auto run_all = [](const MatrixLoops& loops) {
    RandomStream random(2, 0, Purpose::sample);
    std::vector<double> cells(size * size);
    std::ranges::generate(cells, [&] { return random.normal(); });
    const auto row = [&](std::size_t index) { return &cells[index * size]; };
    loops.eliminate_panel(row(0), size, 0, 8);
    loops.eliminate_row(row(0), size, 8, 11);
    const std::vector<const double*> rows{row(1), row(2), row(3), row(8), row(11)};
    loops.subtract_rows({row(20), size - 1}, rows, row(0));
    loops.add_squares({row(20), size - 1}, row(21));
    loops.overlaps_to_covariances(7, std::vector<std::int32_t>(size - 1, 3), row(21), row(22));
    return cells;
  };
  const std::vector<InstructionSet> sets = available_instruction_sets();
  for (const InstructionSet set : sets) {
    EXPECT_EQ(run_all(matrix_loops(set)), run_all(matrix_loops(sets.back()))) << name_of(set);
  }
}

}  // namespace
}  // namespace dagboot::testing
