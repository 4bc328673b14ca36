#pragma once

namespace dagboot {

/// The natural logarithms of P(X ≤ x) and P(X > x), each accurate however small it is.
/// A probability of exactly 0 is minus infinity.
struct LogTails {
  double lower = 0;
  double upper = 0;
};

LogTails tails_from_lower(double log_lower);
LogTails tails_from_upper(double log_upper);

/// ln P(from < X ≤ to), through the tail that loses fewer digits.
double log_probability_between(const LogTails& from, const LogTails& to);

double log_normal_density(double z);

/// The tails where P(X ≤ x) = Φ(z) + φ(z) · correction, the form of the uniform expansions.
LogTails normal_tails(double z, double correction = 0);

}  // namespace dagboot
