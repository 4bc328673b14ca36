#include "intervals.hpp"

#include <cmath>
#include <numeric>

#include <boost/math/special_functions/beta.hpp>

#include "laws/math_policy.hpp"

namespace dagboot {
namespace {

double beta_quantile(double a, double b, double probability) {
  return boost::math::ibeta_inv(a, b, probability, DoublePolicy());
}

}  // namespace

// t² / (t² + degrees) follows Beta(1/2, degrees/2).
double student_multiplier(double degrees) {
  const double share = beta_quantile(0.5, degrees / 2, 0.95);
  return std::sqrt(degrees * share / (1 - share));
}

double chi_square_tail(double statistic, double degrees) {
  return boost::math::gamma_q(degrees / 2, statistic / 2, DoublePolicy());
}

double two_sided_deviate(double chance) {
  return std::sqrt(2.0) * boost::math::erfc_inv(chance, DoublePolicy());
}

Interval wilson_interval(std::size_t count, std::size_t total) {
  if (total == 0) return {0, 1};
  constexpr double z = 1.959963984540054;
  const auto hits = static_cast<double>(count);
  const auto trials = static_cast<double>(total);
  const double centre = (hits + z * z / 2) / (trials + z * z);
  const double margin = z * std::sqrt(hits * (1 - hits / trials) + z * z / 4) / (trials + z * z);
  return {count == 0 ? 0 : centre - margin, count == total ? 1 : centre + margin};
}

double share_upper_bound(std::size_t count, std::size_t total) {
  if (count >= total) return 1;
  return beta_quantile(static_cast<double>(count + 1), static_cast<double>(total - count), 0.95);
}

MeanEstimate estimate_mean(std::span<const double> values) {
  if (values.empty()) return {};
  const auto size = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / size;
  if (values.size() == 1) return {mean, std::nullopt};
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  const double margin = student_multiplier(size - 1) * std::sqrt(squares / (size - 1) / size);
  return {mean, Interval{mean - margin, mean + margin}};
}

}  // namespace dagboot
