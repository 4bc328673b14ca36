#include <cmath>
#include <map>

#include "dagboot/stats/variability.hpp"
#include "support/indicators.hpp"
#include "support/shared_files.hpp"
#include "support/variability.hpp"

namespace dagboot::testing {
namespace {

using VariabilityReference = SharedFilesTest;

constexpr std::size_t reference_draws = 20'000;

Variability measure_reference_input(const std::string& name, std::size_t replicates) {
  const bool is_covariance = name.starts_with("sigma");
  std::vector<std::vector<double>> cells;
  std::vector<std::string> bits;
  for (const auto& row : reference_rows("variability/" + name, !is_covariance)) {
    cells.emplace_back();
    bits.emplace_back();
    for (const std::string& cell : row) {
      cells.back().push_back(std::stod(cell));
      bits.back() += cell.front();
    }
  }
  return is_covariance ? measure_variability(cells, replicates, {.draws = reference_draws})
                       : measure_variability(indicators_of(bits), {.draws = 0});
}

// "5.3e-2158" is no double.
double log10_of_text(const std::string& text) {
  const auto parts = split(text, 'e');
  return std::log10(std::stod(parts[0])) + (parts.size() > 1 ? std::stod(parts[1]) : 0);
}

void expect_reference_value(const Measure& measure, const std::string& quantity,
                            const std::string& text) {
  const double expected = std::strtod(text.c_str(), nullptr);
  const auto path = split(quantity, '.');
  if (path.size() == 1) {
    EXPECT_NEAR(quantity == "value" ? measure.value : measure.normalized, expected,
                1e-10 * expected);
    return;
  }
  const TestResult& test = test_of(measure, path[0]);
  if (path[0] == "monte_carlo") {
    const double deviation = std::sqrt(expected * (1 - expected) / reference_draws);
    EXPECT_NEAR(test.p.value_or(-1), expected, 4 * deviation + 1.0 / reference_draws);
    return;
  }
  const bool bounded = path[1] == "p_bounded";
  EXPECT_NEAR((bounded ? test.p_bounded : test.p).value_or(-1), expected, 1e-9 * expected);
  EXPECT_NEAR((bounded ? test.log10_p_bounded : test.log10_p).value_or(1), log10_of_text(text),
              1e-9);
}

TEST_F(VariabilityReference, EveryRowHolds) {
  const auto rows = reference_rows("variability/expected.csv");
  ASSERT_GT(rows.size(), 300);
  std::map<std::string, Variability> results;
  for (const auto& row : rows) {
    SCOPED_TRACE(row[0] + " " + row[1] + " " + row[2] + " " + row[3]);
    const auto [found, is_new] = results.try_emplace(row[0] + row[1]);
    if (is_new) found->second = measure_reference_input(row[0], std::stoul(row[1]));
    const Variability& result = found->second;
    const std::map<std::string, const Measure*> measures{{"total", &result.total},
                                                         {"generalized", &result.generalized},
                                                         {"frobenius", &result.frobenius}};
    expect_reference_value(*measures.at(row[2]), row[3], row[4]);
  }
}

}  // namespace
}  // namespace dagboot::testing
