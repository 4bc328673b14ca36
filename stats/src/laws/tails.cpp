#include "laws/tails.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace dagboot {
namespace {

// ln(1 − eˣ) for x ≤ 0.
double log_complement(double x) {
  return x > -std::numbers::ln2 ? std::log(-std::expm1(x)) : std::log1p(-std::exp(x));
}

double log_difference(double larger, double smaller) {
  if (smaller >= larger) return -std::numeric_limits<double>::infinity();
  return larger + log_complement(smaller - larger);
}

// (1 − Φ(z)) / φ(z) for z ≥ 0, by Laplace's continued fraction before both underflow.
double mills_ratio(double z) {
  if (z < 10) return std::erfc(z / std::numbers::sqrt2) / 2 / std::exp(log_normal_density(z));
  double denominator = z;
  for (int depth = 20; depth > 0; --depth) denominator = z + depth / denominator;
  return 1 / denominator;
}

}  // namespace

LogTails tails_from_lower(double log_lower) {
  const double lower = std::min(log_lower, 0.0);
  return {lower, log_complement(lower)};
}

LogTails tails_from_upper(double log_upper) {
  const LogTails mirrored = tails_from_lower(log_upper);
  return {mirrored.upper, mirrored.lower};
}

double log_probability_between(const LogTails& from, const LogTails& to) {
  return to.lower < from.upper ? log_difference(to.lower, from.lower)
                               : log_difference(from.upper, to.upper);
}

double log_normal_density(double z) { return -(z * z + std::log(2 * std::numbers::pi)) / 2; }

LogTails normal_tails(double z, double correction) {
  const double plain = mills_ratio(std::abs(z));
  const double corrected = z < 0 ? plain + correction : plain - correction;
  // An expansion that has broken down is no reason for a negative probability.
  const double log_tail = log_normal_density(z) + std::log(corrected > 0 ? corrected : plain);
  return z < 0 ? tails_from_lower(log_tail) : tails_from_upper(log_tail);
}

}  // namespace dagboot
