// With K'(s) = x, w = ±√(2(sx − K(s))) and u = s √K''(s):  P(X ≤ x) ≈ Φ(w) + φ(w) (1/w − 1/u).

#include "laws/log_product_law.hpp"

#include <cmath>

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/polygamma.hpp>
#include <boost/math/special_functions/trigamma.hpp>

#include "laws/math_policy.hpp"

namespace dagboot {
namespace {

// Beyond this the differences of digammas are rounding noise, and the upper tail is negligible.
constexpr double largest_tilted_shape = 1e12;

double log_gamma_derivative(int order, double x) {
  switch (order) {
    case 0:
      return boost::math::lgamma(x, DoublePolicy());
    case 1:
      return boost::math::digamma(x, DoublePolicy());
    case 2:
      return boost::math::trigamma(x, DoublePolicy());
    default:
      return boost::math::polygamma(order - 1, x, DoublePolicy());
  }
}

}  // namespace

LogProductLaw LogProductLaw::of_gammas(std::size_t replicates, std::size_t edges) {
  return {edges, static_cast<double>(replicates - edges + 1) / 2, std::nullopt};
}

LogProductLaw LogProductLaw::of_betas(std::size_t replicates, std::size_t edges) {
  return {edges, static_cast<double>(replicates - edges) / 2, static_cast<double>(replicates) / 2};
}

double LogProductLaw::cumulant(int order, double tilted) const {
  const double denominator =
      shape_sum_ ? log_gamma_derivative(order, *shape_sum_ - least_shape_ + tilted) : 0;
  double sum = 0;
  for (std::size_t i = 0; i < factors_; ++i) {
    sum += log_gamma_derivative(order, tilted + static_cast<double>(i) / 2) - denominator;
  }
  return sum;
}

// K' rises from its pole at 0, so geometric bisection cannot fail.
double LogProductLaw::solve_saddlepoint(double x) const {
  double low = 1e-12;
  double high = largest_tilted_shape;
  for (int step = 0; step < 60; ++step) {
    const double middle = std::sqrt(low * high);
    (cumulant(1, middle) < x ? low : high) = middle;
  }
  return high;
}

// Both w and 1/w − 1/u cancel as s → 0. These forms of them, with t from 0 to 1, do not:
//   w² = s² ∫ 2t K''(st) dt,    u² − w² = s³ ∫ t² K'''(st) dt.
LogTails LogProductLaw::tails_near_mean(double tilted) const {
  using Quadrature = boost::math::quadrature::gauss<double, 10>;
  const double s = tilted - least_shape_;
  const double w_over_s = std::sqrt(Quadrature::integrate(
      [&](double t) { return 2 * t * cumulant(2, least_shape_ + s * t); }, 0.0, 1.0));
  const double u_over_s = std::sqrt(cumulant(2, tilted));
  const double skew = Quadrature::integrate(
      [&](double t) { return t * t * cumulant(3, least_shape_ + s * t); }, 0.0, 1.0);
  return normal_tails(s * w_over_s, skew / (w_over_s * u_over_s * (w_over_s + u_over_s)));
}

LogTails LogProductLaw::tails(double x) const {
  if (std::isinf(x)) return tails_from_lower(x);
  const double tilted = solve_saddlepoint(x);
  if (tilted == largest_tilted_shape) return tails_from_lower(0);
  const double s = tilted - least_shape_;
  if (std::abs(s) < 0.4 * least_shape_) return tails_near_mean(tilted);
  const double half_square = s * x - (cumulant(0, tilted) - cumulant(0, least_shape_));
  const double w = std::copysign(std::sqrt(2 * half_square), s);
  return normal_tails(w, 1 / w - 1 / (s * std::sqrt(cumulant(2, tilted))));
}

}  // namespace dagboot
