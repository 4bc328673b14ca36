#include "stats/src/hypothesis/monte_carlo.hpp"

#include <algorithm>
#include <cmath>

#include "stats/src/hypothesis/null_draws.hpp"

namespace dagboot {
namespace {

constexpr std::size_t default_null_draws = 1000;

// Counted work and not a clock decides, so that every machine gives the same result.
constexpr double slow_null_draw_cost = 1.5e6;

// A gigabyte of coins, which also keeps the Gram sums within their integers.
constexpr double most_coins_in_a_draw = 8e9;

// The statistics are discrete, so ties are common, and rounding must not break them.
bool at_least_or_tied(double value, double threshold, std::size_t edges) {
  return value >= threshold - 1e-11 * std::abs(threshold) - 1e-13 * static_cast<double>(edges);
}

bool determinant_at_most(const Moments& draw, const Moments& observed) {
  if (!draw.log_determinant) return true;
  return observed.log_determinant &&
         at_least_or_tied(*observed.log_determinant, *draw.log_determinant, draw.edges);
}

}  // namespace

MonteCarloCounts count_extreme_draws(const Moments& observed, const VariabilityOptions& options) {
  const std::size_t m = observed.replicates;
  const std::size_t k = observed.edges;
  const std::size_t draws = options.draws.value_or(default_null_draws);
  if (draws == 0) return {};
  if (static_cast<double>(m) * static_cast<double>(k) > most_coins_in_a_draw) {
    return {.skipped = "Skipped, since one draw of this size would take more than a gigabyte."};
  }
  if (!options.draws && null_draw_cost(m, k) > slow_null_draw_cost) {
    return {.skipped = "Skipped, since draws of this size are slow; --draws runs them anyway."};
  }

  MonteCarloCounts counts;
  while (counts.draws < draws) {
    const std::size_t size = std::min(NullBatch::largest, draws - counts.draws);
    const auto batch =
        draw_null_batch({m, k, options.seed, counts.draws, size}, options.should_stop);
    for (const Moments& draw : *batch) {
      if (at_least_or_tied(draw.variance_deficit, observed.variance_deficit, k)) ++counts.total;
      if (determinant_at_most(draw, observed)) ++counts.generalized;
      if (at_least_or_tied(draw.null_distance, observed.null_distance, k)) ++counts.frobenius;
    }
    counts.draws += size;
  }
  return counts;
}

}  // namespace dagboot
