#include "gaussian/correlations.hpp"

#include <cmath>
#include <numeric>

#include <gtest/gtest.h>

#include "learners/samples.hpp"

namespace dagboot::testing {
namespace {

double plain_covariance(std::span<const double> x, std::span<const double> y) {
  const auto n = static_cast<double>(x.size());
  const double x_mean = std::accumulate(x.begin(), x.end(), 0.0) / n;
  const double y_mean = std::accumulate(y.begin(), y.end(), 0.0) / n;
  double sum = 0;
  for (std::size_t row = 0; row < x.size(); ++row) sum += (x[row] - x_mean) * (y[row] - y_mean);
  return sum / n;
}

TEST(Correlations, AreThePlainOnesAndTheSameOnEveryKernel) {
  RandomStream random(1, 0, Purpose::resample);
  std::vector<Row> rows(777);
  for (Row& row : rows) row = random.below(rows.size());
  std::ranges::sort(rows);
  const Table table = chained_table(rows.size(), repeated(19, 0)).select_rows(rows);
  const Correlations portable(table, *available_kernels().back());
  for (const Kernels* kernels : available_kernels()) {
    const Correlations correlations(table, *kernels);
    for (Node i = 0; i < table.column_count(); ++i) {
      const double variance = plain_covariance(table[i].values(), table[i].values());
      EXPECT_NEAR(correlations.log_variance(i), std::log(variance), 1e-12);
      for (Node j = 0; j < table.column_count(); ++j) {
        const double scale =
            std::sqrt(variance * plain_covariance(table[j].values(), table[j].values()));
        EXPECT_NEAR(correlations[i][j],
                    plain_covariance(table[i].values(), table[j].values()) / scale, 1e-12);
        EXPECT_EQ(correlations[i][j], portable[i][j]) << kernels->name;
      }
    }
  }
}

}  // namespace
}  // namespace dagboot::testing
