#include <algorithm>
#include <cmath>

#include <gtest/gtest.h>

#include "dagboot/stats/variability.hpp"
#include "support/indicators.hpp"

namespace dagboot::testing {
namespace {

// Fraction-free elimination on m²Σ, in which ties and zeros are exact. The last column wins ties.
std::vector<std::size_t> reduce_in_integers(const IndicatorMatrix& indicators) {
  __extension__ using Exact = __int128;
  const auto m = static_cast<double>(indicators.replicates());
  std::vector<std::vector<Exact>> cells;
  for (const auto& row : covariance_of(indicators)) {
    cells.emplace_back();
    for (const double cell : row) cells.back().push_back(std::llround(cell * m * m));
  }
  std::vector<std::size_t> pivots;
  for (Exact previous = 1;;) {
    std::size_t pivot = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (cells[i][i] >= cells[pivot][pivot]) pivot = i;
    }
    const std::vector<Exact> line = cells[pivot];
    if (line[pivot] == 0) return pivots;
    pivots.push_back(pivot);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      for (std::size_t j = 0; j < cells.size(); ++j) {
        cells[i][j] = (cells[i][j] * line[pivot] - line[i] * line[j]) / previous;
      }
    }
    previous = line[pivot];
  }
}

TEST(Reduction, PicksWhatExactArithmeticPicksWithTiesByName) {
  RandomStream random(1, 0, Purpose::sample);
  const VariabilityOptions names_backwards{
      .draws = 0, .edge_name = [](std::size_t edge) { return std::to_string(900 - edge); }};
  for (int trial = 0; trial < 400; ++trial) {
    const IndicatorMatrix indicators =
        random_indicators(2 + random.below(11), 1 + random.below(24), random.uniform(), random);
    ASSERT_EQ(measure_variability(indicators, names_backwards).reduced_edges,
              reduce_in_integers(indicators));
  }
}

TEST(Reduction, FindsTheRankOfManyDependentEdges) {
  // Exactly one of each four edges is present, and each replicate comes twice.
  for (const std::size_t groups : {20, 45, 400}) {
    RandomStream random(groups, 0, Purpose::sample);
    std::vector<std::vector<std::size_t>> rows(300);
    for (std::size_t replicate = 0; replicate < 150; ++replicate) {
      for (std::size_t group = 0; group < groups; ++group) {
        rows[replicate].push_back(4 * group + random.below(4));
      }
      rows[replicate + 150] = rows[replicate];
    }
    const Variability result = measure_variability({4 * groups, rows}, {.draws = 0});
    EXPECT_EQ(result.reduced.edges, std::min<std::size_t>(3 * groups, 149));
  }
}

TEST(Reduction, MeasuresThePickedEdges) {
  RandomStream random(2, 0, Purpose::sample);
  const IndicatorMatrix indicators = random_indicators(70, 500, 0.1, random);
  const Variability result = measure_variability(indicators, {.draws = 0});
  const Variability part =
      measure_variability(indicators.select(result.reduced_edges), {.draws = 0});
  EXPECT_EQ(result.reduced.edges, 69);
  EXPECT_EQ(result.reduced.frobenius.value, part.frobenius.value);
  EXPECT_NEAR(result.reduced.log10_determinant.value_or(0), part.log10_determinant.value_or(1),
              1e-9);
  EXPECT_NE(result.reduced.total.tests.front().note.find("descriptive"), std::string::npos);
}

}  // namespace
}  // namespace dagboot::testing
