// The tests that need the margins of the two-way table in each stratum.

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "counting/cells.hpp"
#include "independence/chi_square_test.hpp"
#include "independence/tests.hpp"

namespace dagboot {
namespace {

struct TwoWaySums {
  /// Σ term(observed, expected) over the non-empty cells.
  double terms = 0;
  /// From the levels seen in each stratum.
  double degrees_seen = 0;
};

template <class Term>
TwoWaySums sum_two_way_tables(const CountIndex& index, Node first, Node second, NodeSpan given,
                              const Term& term) {
  std::vector<Node> variables(given.begin(), given.end());
  variables.insert(variables.end(), {first, second});
  const Cells cells(index, variables);
  std::vector<std::uint32_t> stratum_ends;
  cells.find_runs(given.size(), stratum_ends);
  const std::span<const Level> rows = cells.levels(given.size());
  const std::span<const Level> columns = cells.levels(given.size() + 1);
  std::vector<double> row_totals(index.levels(first));
  std::vector<double> column_totals(index.levels(second));

  TwoWaySums sums;
  std::size_t begin = 0;
  for (const std::size_t end : stratum_ends) {
    double total = 0;
    double rows_seen = 0;
    double columns_seen = 0;
    for (std::size_t cell = begin; cell < end; ++cell) {
      rows_seen += row_totals[rows[cell]] == 0 ? 1 : 0;
      columns_seen += column_totals[columns[cell]] == 0 ? 1 : 0;
      row_totals[rows[cell]] += cells.sizes()[cell];
      column_totals[columns[cell]] += cells.sizes()[cell];
      total += cells.sizes()[cell];
    }
    sums.degrees_seen += (rows_seen - 1) * (columns_seen - 1);
    for (std::size_t cell = begin; cell < end; ++cell) {
      sums.terms +=
          term(cells.sizes()[cell], row_totals[rows[cell]] * column_totals[columns[cell]] / total);
    }
    for (; begin < end; ++begin) row_totals[rows[begin]] = column_totals[columns[begin]] = 0;
  }
  return sums;
}

class PearsonTest final : public ChiSquareTest {
 public:
  using ChiSquareTest::ChiSquareTest;

 private:
  // Σ (o − e)²/e = Σ o (o/e − 1), to which empty cells add nothing.
  Evidence compute(Node first, Node second, NodeSpan given) const override {
    const TwoWaySums sums = sum_two_way_tables(
        sample().index(), first, second, given,
        [](double observed, double expected) { return observed * (observed / expected - 1); });
    return judge(std::max(0.0, sums.terms),
                 degrees_per_stratum(first, second) * sample().configurations(given));
  }
};

class AdjustedMutualInformationTest final : public ChiSquareTest {
 public:
  using ChiSquareTest::ChiSquareTest;

 private:
  Evidence compute(Node first, Node second, NodeSpan given) const override {
    const double cells =
        sample().configurations(given) * sample().configurations(std::array{first, second});
    const bool is_sparse = sample().rows() < 5 * cells;
    const TwoWaySums sums = sum_two_way_tables(
        sample().index(), first, second, given, [&](double observed, double expected) {
          return is_sparse ? 0 : 2 * observed * std::log(observed / expected);
        });
    return judge(std::max(0.0, sums.terms), sums.degrees_seen);
  }
};

}  // namespace

std::unique_ptr<IndependenceTest> pearson_test(const Sample& sample, double alpha) {
  return std::make_unique<PearsonTest>(sample, alpha);
}

std::unique_ptr<IndependenceTest> adjusted_mutual_information_test(const Sample& sample,
                                                                   double alpha) {
  return std::make_unique<AdjustedMutualInformationTest>(sample, alpha);
}

}  // namespace dagboot
