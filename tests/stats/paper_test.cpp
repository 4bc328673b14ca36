// The worked examples of Scutari, "Structure Variability in Bayesian Networks" (arXiv:0909.1685).

#include <array>

#include <gtest/gtest.h>

#include "support/variability.hpp"

namespace dagboot::testing {
namespace {

Variability measure_papers_matrix(std::size_t number, std::size_t replicates) {
  const std::array<std::array<double, 3>, 3> cells{{{150, 25, 150}, {66, -21, 126}, {66, 91, 126}}};
  const auto [first, between, second] = cells.at(number - 1);
  return measure_variability({{first / 625, between / 625}, {between / 625, second / 625}},
                             replicates, {.draws = 0});
}

TEST(Paper, MeasuresOfItsThreeMatrices) {
  const std::array<std::array<double, 6>, 3> printed{{
      {0.48, 0.056, 0.1384, 0.96, 0.896, 0.9642},
      {0.3072, 0.02016, 0.2468, 0.6144, 0.32256, 0.67506},
      {0.3072, 8.96e-5, 0.2869, 0.6144, 0.0014336, 0.56802},
  }};
  for (std::size_t number = 1; number <= 3; ++number) {
    const Variability result = measure_papers_matrix(number, 10);
    const std::array found{
        result.total.value,      result.generalized.value,      result.frobenius.value,
        result.total.normalized, result.generalized.normalized, result.frobenius.normalized};
    for (std::size_t i = 0; i < found.size(); ++i) {
      EXPECT_NEAR(found[i] / printed[number - 1][i], 1, 4e-4) << number << " " << i;
    }
  }
}

struct PapersTableLine {
  std::string key;
  std::size_t matrix;
  std::array<double, 5> p;
  std::array<double, 5> p_bounded;
};

// The table cuts its figures off at seven decimals, and gives smaller ones one to three digits.
void expect_as_printed(std::optional<double> found, double printed) {
  const double digits = printed == 5e-13 ? 0.2 : 0.01;
  EXPECT_NEAR(found.value_or(-1), printed, printed > 1e-7 ? 1e-6 : digits * printed);
}

TEST(Paper, TableOfAsymptoticPValues) {
  const std::vector<PapersTableLine> table{
      {"chi_square",
       1,
       {0.4911379, 0.4576109, 0.4054044, 0.3549436, 0.2912432},
       {0.906041, 0.863836, 0.7814146, 0.691495, 0.571734}},
      {"chi_square",
       2,
       {0.0941934, 0.0263308, 0.0008529, 0.0000038, 1.09e-10},
       {0.1737661, 0.04970497, 0.001644116, 0.0000075, 2.14e-10}},
      {"chi_square",
       3,
       {0.0941934, 0.0263308, 0.0008529, 0.0000038, 1.09e-10},
       {0.1737661, 0.04970497, 0.001644116, 0.0000075, 2.14e-10}},
      {"gamma",
       1,
       {0.6039442, 0.5242587, 0.4231830, 0.3411315, 0.250054},
       {0.9052188, 0.8475223, 0.7357998, 0.6166961, 0.4651292}},
      {"gamma",
       2,
       {0.1214881, 0.0235145, 0.0002789, 0.0000002, 2.79e-13},
       {0.1820918, 0.03801388, 0.000484961, 0.00000045, 5e-13}},
      {"gamma",
       3,
       {3.13e-10, 2.03e-20, 9.82e-51, 4.42e-101, 1.26e-201},
       {4.7e-10, 3.28e-20, 1.7e-50, 7.99e-101, 2.35e-201}},
      {"nagao",
       1,
       {0.9652055, 0.9091238, 0.7149371, 0.4368392, 0.1422717},
       {0.9645473, 0.9091083, 0.7149371, 0.4368392, 0.1422717}},
      {"nagao",
       2,
       {0.5649382, 0.2537627, 0.0170906, 0.0001428, 7.48e-9},
       {0.556708, 0.2536360, 0.01709067, 0.0001428399, 7.48e-9}},
      {"nagao",
       3,
       {0.1545514, 0.0147960, 0.0000085, 2.37e-11, 1.34e-22},
       {0.1385578, 0.01462880, 8.5e-06, 2.37e-11, 1.34e-22}},
  };
  const std::array<std::size_t, 5> replicates{10, 20, 50, 100, 200};
  for (const PapersTableLine& line : table) {
    for (std::size_t i = 0; i < replicates.size(); ++i) {
      const Variability result = measure_papers_matrix(line.matrix, replicates[i]);
      const Measure& measure = line.key == "chi_square" ? result.total
                               : line.key == "gamma"    ? result.generalized
                                                        : result.frobenius;
      expect_as_printed(test_of(measure, line.key).p, line.p[i]);
      expect_as_printed(test_of(measure, line.key).p_bounded, line.p_bounded[i]);
    }
  }
}

}  // namespace
}  // namespace dagboot::testing
