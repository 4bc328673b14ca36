#include "hypothesis/monte_carlo.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "hypothesis/null_draws.hpp"

namespace dagboot {
namespace {

constexpr std::size_t default_null_draws = 1000;

// Counted work and not a clock decides, so that every machine gives the same result.
constexpr double slow_null_draw_cost = 1e6;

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

// Empty where a default run would be slow.
std::optional<MonteCarloCounts> count_draws(const Moments& observed,
                                            const VariabilityOptions& options,
                                            bool variances_only) {
  const std::size_t k = observed.edges;
  NullBatch batch{observed.replicates, k, options.seed, 0, 0, variances_only};
  if (!options.draws && null_draw_cost(batch) > slow_null_draw_cost) return std::nullopt;
  MonteCarloCounts counts{.draws = options.draws.value_or(default_null_draws)};
  for (; batch.first < counts.draws; batch.first += batch.count) {
    batch.count = std::min(NullBatch::largest, counts.draws - batch.first);
    const auto draws = draw_null_batch(batch, options.should_stop);
    for (const Moments& draw : *draws) {
      if (at_least_or_tied(draw.variance_deficit, observed.variance_deficit, k)) ++counts.total;
      if (determinant_at_most(draw, observed)) ++counts.generalized;
      if (at_least_or_tied(draw.null_distance, observed.null_distance, k)) ++counts.frobenius;
    }
  }
  return counts;
}

}  // namespace

MonteCarloCounts count_extreme_draws(const Moments& observed, const VariabilityOptions& options) {
  if (options.draws == 0U) return {};
  const double coins =
      static_cast<double>(observed.replicates) * static_cast<double>(observed.edges);
  if (coins > most_coins_in_a_draw) {
    return {.skipped = "Skipped, since one draw of this size would take more than a gigabyte."};
  }
  if (observed.edges >= observed.replicates) {
    // No determinant is needed, and as a rule even a bound on each draw's distance is extreme.
    const auto bounded = count_draws(observed, options, true);
    if (bounded && bounded->frobenius == bounded->draws) return *bounded;
  }
  return count_draws(observed, options, false)
      .value_or(MonteCarloCounts{
          .skipped = "Skipped, since draws of this size are slow; `draws` runs them anyway."});
}

}  // namespace dagboot
