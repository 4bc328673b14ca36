#pragma once

#include <optional>

#include "moments/moments.hpp"

namespace dagboot {

/// What a test finds. Probabilities are natural logarithms, minus infinity for exactly 0.
struct AsymptoticOutcome {
  /// Minus infinity for the logarithm of a determinant of 0.
  double statistic = 0;
  double log_p = 0;
  std::optional<double> log_p_bounded;
};

// All need k ≥ 1 and m ≥ 2.
AsymptoticOutcome calibrated_total_test(const Moments& moments);
AsymptoticOutcome chi_square_test(const Moments& moments);

// These also need k < m.
AsymptoticOutcome calibrated_generalized_test(const Moments& moments);
AsymptoticOutcome normal_test(const Moments& moments);
AsymptoticOutcome gamma_test(const Moments& moments);
AsymptoticOutcome saddlepoint_test(const Moments& moments);

/// Needs k ≥ 2.
AsymptoticOutcome calibrated_frobenius_test(const Moments& moments);
AsymptoticOutcome nagao_test(const Moments& moments);

/// ln D, or minus infinity where Σ is singular.
double log_determinant_or_lowest(const Moments& moments);

/// t_N = (m / 2) ‖4Σ − I‖².
double nagao_statistic(const Moments& moments);

}  // namespace dagboot
