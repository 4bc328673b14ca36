#include "moments/covariance_check.hpp"

#include <cmath>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "dagboot/stats/variability.hpp"
#include "support/indicators.hpp"

namespace dagboot::testing {
namespace {

void expect_no_covariance(const std::vector<std::vector<double>>& cells, const std::string& part) {
  EXPECT_THAT([&] { return checked_covariance(cells); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(part)));
}

TEST(CovarianceCheck, NamesThePlaceOfTheFault) {
  expect_no_covariance({}, "empty");
  expect_no_covariance({{0.2, 0}, {0}}, "not square: row 2");
  expect_no_covariance({{0.2, std::nan("")}, {0, 0.2}}, "row 1, column 2");
  expect_no_covariance({{0.2, 0.1}, {0.05, 0.2}}, "not symmetric: row 1, column 2 is 0.1");
  expect_no_covariance({{0.2, 0}, {0, 0.2501}}, "row 2, column 2 is 0.2501");
  expect_no_covariance({{-0.1}}, "between 0 and 0.25");
  expect_no_covariance({{0.1, 0.2}, {0.2, 0.1}}, "at most 0.1 either way");
  expect_no_covariance({{0.2, 0.15, -0.15}, {0.15, 0.2, 0.15}, {-0.15, 0.15, 0.2}}, "first 3 rows");
}

TEST(CovarianceCheck, AcceptsASingularMatrixThatWasRounded) {
  RandomStream random(1, 0, Purpose::sample);
  for (const char* format : {"{:.3f}", "{:.4f}", "{:.3g}", "{:.7g}", "{:.12g}", "{}"}) {
    for (const double density : {0.03, 0.5}) {
      auto cells = covariance_of(random_indicators(21, 40, density, random));
      for (auto& row : cells) {
        for (double& cell : row) cell = std::stod(fmt::format(fmt::runtime(format), cell));
      }
      EXPECT_LE(measure_variability(cells, 21, {.draws = 0}).reduced.edges, 20) << format;
    }
  }
}

}  // namespace
}  // namespace dagboot::testing
