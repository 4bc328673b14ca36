#include "laws/gamma_law.hpp"

#include <cmath>
#include <limits>
#include <numbers>

#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/log1p.hpp>

#include "laws/math_policy.hpp"

namespace dagboot {
namespace {

// λ − 1 − ln λ at λ = x / a.
double gamma_deviance(double a, double x) {
  const double excess = (x - a) / a;
  if (std::abs(excess) < 0.5) return -boost::math::log1pmx(excess, DoublePolicy());
  return excess - (std::log(x) - std::log(a));
}

// ln(xᵃ e⁻ˣ / Γ(a)). For large a, Stirling's series cancels the large terms beforehand.
double log_gamma_kernel(double a, double x) {
  if (a < 200) return a * std::log(x) - x - boost::math::lgamma(a, DoublePolicy());
  const double stirling = (1 - 1 / (30 * a * a)) / (12 * a);
  return std::log(a / (2 * std::numbers::pi)) / 2 - a * gamma_deviance(a, x) - stirling;
}

// DLMF 8.7.1, for x < a + 1.
double log_lower_gamma_by_series(double a, double x) {
  double term = 1;
  double sum = 1;
  for (int n = 1; term > sum * 1e-17; ++n) {
    term *= x / (a + n);
    sum += term;
  }
  return log_gamma_kernel(a, x) + std::log(sum / a);
}

// Legendre's continued fraction by Lentz's method, for x ≥ a + 1.
double log_upper_gamma_by_fraction(double a, double x) {
  double b = x - a + 1;
  double fraction = b;
  double c = b;
  double d = 0;
  for (int n = 1; n < 100'000; ++n) {
    b += 2;
    c = b + n * (a - n) / c;
    d = 1 / (b + n * (a - n) * d);
    fraction *= c * d;
    if (std::abs(c * d - 1) < 1e-15) break;
  }
  return log_gamma_kernel(a, x) - std::log(fraction);
}

// Temme's expansion (DLMF 8.12), for large a and x near a, where the others take √a steps.
LogTails gamma_tails_near_mean(double a, double x) {
  const double eta = std::copysign(std::sqrt(2 * gamma_deviance(a, x)), x - a);
  const double c0 =
      -1.0 / 3 + eta * (1.0 / 12 + eta * (-2.0 / 135 + eta * (1.0 / 864 + eta / 2835)));
  const double c1 = -1.0 / 540 - eta / 288;
  return normal_tails(eta * std::sqrt(a), -(c0 + c1 / a) / std::sqrt(a));
}

}  // namespace

LogTails gamma_tails(double shape, double x) {
  if (x <= 0) return {-std::numeric_limits<double>::infinity(), 0};
  if (shape > 1e5 && std::abs(x - shape) < 0.02 * shape) return gamma_tails_near_mean(shape, x);
  return x < shape + 1 ? tails_from_lower(log_lower_gamma_by_series(shape, x))
                       : tails_from_upper(log_upper_gamma_by_fraction(shape, x));
}

}  // namespace dagboot
