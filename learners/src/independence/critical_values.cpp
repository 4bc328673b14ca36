#include "independence/critical_values.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>

namespace dagboot {
namespace {

// The type long double differs between processors.
using NoLongDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

double upper_normal_quantile(double tail) {
  return std::sqrt(2.0) * boost::math::erfc_inv(2 * tail, NoLongDouble());
}

double chi_square_quantile(double degrees, double alpha) {
  if (degrees <= 1e7) return 2 * boost::math::gamma_q_inv(degrees / 2, alpha, NoLongDouble());
  // Wilson and Hilferty's cube, which is good to ten digits out here.
  const double variance = 2 / (9 * degrees);
  return degrees * std::pow(1 - variance + upper_normal_quantile(alpha) * std::sqrt(variance), 3);
}

// Under independence, the squared correlation is Beta(1/2, df/2).
double student_correlation_quantile(double degrees, double alpha) {
  return std::sqrt(boost::math::ibetac_inv(0.5, degrees / 2, alpha, NoLongDouble()));
}

double fisher_correlation_quantile(double degrees, double alpha) {
  return std::tanh(upper_normal_quantile(alpha / 2) / std::sqrt(degrees));
}

// A table in which a newcomer replaces the older of the two entries that it hashes to.
template <double (*quantile)(double, double)>
double remembered_quantile(double degrees, double alpha) {
  struct Entry {
    double degrees, alpha, value;
  };
  constexpr unsigned index_bits = 11;
  thread_local std::vector<std::array<Entry, 2>> table(1U << index_bits);
  const auto key = std::bit_cast<std::uint64_t>(degrees + alpha);
  std::array<Entry, 2>& entries =
      table[(key ^ key >> 32U) * 0x9E3779B97F4A7C15U >> (64 - index_bits)];
  for (const Entry& entry : entries) {
    if (entry.degrees == degrees && entry.alpha == alpha) return entry.value;
  }
  entries = {Entry{degrees, alpha, quantile(degrees, alpha)}, entries[0]};
  return entries[0].value;
}

}  // namespace

double critical_chi_square(double degrees_of_freedom, double alpha) {
  return remembered_quantile<chi_square_quantile>(degrees_of_freedom, alpha);
}

double critical_correlation(double degrees_of_freedom, double alpha) {
  return remembered_quantile<student_correlation_quantile>(degrees_of_freedom, alpha);
}

double critical_fisher_correlation(double degrees_of_freedom, double alpha) {
  return remembered_quantile<fisher_correlation_quantile>(degrees_of_freedom, alpha);
}

}  // namespace dagboot
