#include "hypothesis/asymptotic.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "laws/gamma_law.hpp"
#include "laws/log_product_law.hpp"

namespace dagboot {
namespace {

struct RealSizes {
  double m;
  double k;
};

RealSizes real_sizes(const Moments& moments) {
  return {static_cast<double>(moments.replicates), static_cast<double>(moments.edges)};
}

AsymptoticOutcome lower_tail_outcome(double statistic, const LogTails& observed,
                                     const LogTails& largest) {
  return {statistic, observed.lower, observed.lower - largest.lower};
}

// ln(Φ(−a + aD) − Φ(−a)). D can be far too small for the subtraction, or even for a double.
double log_normal_sliver(double a, double log_d) {
  const double width = a * std::exp(log_d);
  if (width > 1e-5) return log_probability_between(normal_tails(-a), normal_tails(width - a));
  // Over so short a stretch the density grows exponentially, at the rate a.
  const double growth = a * width;
  const double mean_growth = growth > 1e-12 ? std::expm1(growth) / growth : 1;
  return log_normal_density(a) + std::log(a) + log_d + std::log(mean_growth);
}

}  // namespace

double log_determinant_or_lowest(const Moments& moments) {
  return moments.log_determinant.value_or(-std::numeric_limits<double>::infinity());
}

double nagao_statistic(const Moments& moments) {
  return real_sizes(moments).m / 2 * moments.null_distance;
}

AsymptoticOutcome calibrated_total_test(const Moments& moments) {
  const auto [m, k] = real_sizes(moments);
  const double statistic = m * moments.variance_deficit;
  return {statistic, chi_square_tails(k, statistic).upper};
}

AsymptoticOutcome chi_square_test(const Moments& moments) {
  const auto [m, k] = real_sizes(moments);
  const double statistic = 4 * m * moments.trace;
  return lower_tail_outcome(statistic, chi_square_tails(m * k, statistic),
                            chi_square_tails(m * k, m * k));
}

AsymptoticOutcome calibrated_generalized_test(const Moments& moments) {
  const double statistic = log_determinant_or_lowest(moments);
  const auto law = LogProductLaw::of_betas(moments.replicates, moments.edges);
  return {statistic, law.tails(statistic).lower};
}

AsymptoticOutcome normal_test(const Moments& moments) {
  const auto [m, k] = real_sizes(moments);
  const double log_d = log_determinant_or_lowest(moments);
  const double reach = std::sqrt(m / (2 * k));
  return {std::sqrt(m) * std::expm1(log_d), normal_tails(reach * std::expm1(log_d)).lower,
          log_normal_sliver(reach, log_d) - log_normal_sliver(reach, 0)};
}

AsymptoticOutcome gamma_test(const Moments& moments) {
  const auto [m, k] = real_sizes(moments);
  const double shape = k * (m + 1 - k) / 2;
  const double statistic = m * k / 2 * std::exp(log_determinant_or_lowest(moments) / k);
  return lower_tail_outcome(statistic, gamma_tails(shape, statistic),
                            gamma_tails(shape, m * k / 2));
}

AsymptoticOutcome saddlepoint_test(const Moments& moments) {
  const auto [m, k] = real_sizes(moments);
  const double log_d = log_determinant_or_lowest(moments);
  // Each χ² factor is twice a gamma variable.
  const auto law = LogProductLaw::of_gammas(moments.replicates, moments.edges);
  const double largest = k * std::log(m / 2);
  return lower_tail_outcome(k * std::log(m) + log_d, law.tails(largest + log_d),
                            law.tails(largest));
}

AsymptoticOutcome calibrated_frobenius_test(const Moments& moments) {
  const auto [m, k] = real_sizes(moments);
  const double statistic = nagao_statistic(moments) * m / (m - 1);
  return {statistic, chi_square_tails(k * (k - 1) / 2, statistic).upper};
}

AsymptoticOutcome nagao_test(const Moments& moments) {
  const auto [m, k] = real_sizes(moments);
  const double statistic = nagao_statistic(moments);
  const double degrees = k * (k + 1) / 2;
  const LogTails observed = chi_square_tails(degrees, statistic);
  const LogTails largest = chi_square_tails(degrees, m * k * std::max(1.0, k - 1) / 2);
  return {statistic, observed.upper, log_probability_between(observed, largest) - largest.lower};
}

}  // namespace dagboot
