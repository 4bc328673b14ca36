#pragma once

#include <cstddef>
#include <string>

#include "dagboot/stats/variability.hpp"
#include "moments/moments.hpp"

namespace dagboot {

/// How many null draws were at least as extreme as the observed Σ, by each measure.
struct MonteCarloCounts {
  std::size_t draws = 0;
  std::size_t total = 0;
  std::size_t generalized = 0;
  std::size_t frobenius = 0;
  /// Why there were no draws, unless none were wanted.
  std::string skipped;
};

/// Needs k ≥ 1.
MonteCarloCounts count_extreme_draws(const Moments& observed, const VariabilityOptions& options);

}  // namespace dagboot
