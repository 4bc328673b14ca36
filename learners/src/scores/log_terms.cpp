#include "scores/log_terms.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "scores/log_gamma.hpp"

namespace dagboot {
namespace {

constexpr std::size_t most_pure_rows = 256;
constexpr std::size_t most_tabled_rows = 8192;

// Few sizes, so that resamples whose counts differ a little share a table.
std::size_t table_reach(std::size_t most_count) {
  return std::clamp(std::bit_ceil(most_count), most_pure_rows, most_tabled_rows);
}

// e to the power of −k/32, down to where a term no longer matters beside 1.
constexpr unsigned power_step_bits = term_bits - 5;
const auto falling_powers = [] {
  std::array<double, std::size_t{20} * 32 + 1> powers{};
  for (std::size_t step = 0; step + 1 < powers.size(); ++step)
    powers[step] = std::exp(-static_cast<double>(step) / 32);
  return powers;
}();

}  // namespace

LogRisingFactorials::LogRisingFactorials(const ByPrior& weights, int sign, std::size_t most_count,
                                         const Kernels& kernels)
    : weights_(weights), sign_(sign), table_(table_reach(most_count) + 1) {
  std::vector<double> factors(table_.size() - 1);
  for (std::size_t prior = 0; prior < weights.size(); ++prior) {
    log_gammas_[prior] = log_gamma(weights[prior]);
    for (std::size_t i = 0; i < factors.size(); ++i)
      factors[i] = weights[prior] + static_cast<double>(i);
    kernels.take_logarithms(factors);
    double sum = 0;
    for (std::size_t i = 0; i < factors.size(); ++i) {
      sum += factors[i];
      table_[i + 1].lanes[prior] = sign * static_cast<std::int64_t>(sum / term_unit);
    }
  }
}

// Stirling's series in 1/count serves all weights with one logarithm.
void LogRisingFactorials::add_beyond_table(Terms& sum, Count count) const {
  const double rows = count;
  const double logarithm = std::log(rows);
  const double inverse = 1 / rows;
  const double of_rows =
      (rows - 0.5) * logarithm - rows + std::log(2 * std::numbers::pi) / 2 + inverse / 12;
  for (std::size_t prior = 0; prior < weights_.size(); ++prior) {
    const double weight = weights_[prior];
    const double pairs = weight * (weight - 1) * inverse;
    const double series = pairs * (0.5 - (2 * weight - 1 - pairs) * inverse / 12);
    sum.lanes[prior] +=
        sign_ * static_cast<std::int64_t>(
                    (of_rows + weight * logarithm + series - log_gammas_[prior]) / term_unit);
  }
}

LevelTerms::LevelTerms(const ByPrior& weights, std::size_t most_count,
                       const LogRisingFactorials& of_strata, const Kernels& kernels)
    : of_cells(weights, 1, most_count, kernels), of_pure_strata(most_pure_rows + 1) {
  for (Count count = 0; count <= most_pure_rows; ++count) {
    of_cells.add_to(of_pure_strata[count], count);
    of_strata.add_to(of_pure_strata[count], count);
  }
}

const LogRisingFactorials& TermTables::of_strata(const ByPrior& weights, std::size_t most_count,
                                                 const Kernels& kernels) {
  const std::scoped_lock lock(mutex_);
  return strata_.try_emplace({weights, table_reach(most_count)}, weights, -1, most_count, kernels)
      .first->second;
}

const LevelTerms& TermTables::of_level(const ByPrior& weights, std::size_t most_count,
                                       const ByPrior& stratum_weights, const Kernels& kernels) {
  const std::scoped_lock lock(mutex_);
  return levels_
      .try_emplace({weights, stratum_weights, table_reach(most_count)}, weights, most_count,
                   of_strata(stratum_weights, 0, kernels), kernels)
      .first->second;
}

MeanOfPowers::MeanOfPowers(const Terms& terms, std::size_t count) {
  const std::span<const std::int64_t> lanes(terms.lanes.data(), count);
  const std::int64_t top = std::ranges::max(lanes);
  largest = static_cast<double>(top) * term_unit;
  for (const std::int64_t lane : lanes) {
    const auto below = static_cast<std::uint64_t>(top - lane);
    // Within a step, the series to its cube is off by 4e-8 at most.
    const double rest =
        static_cast<double>(static_cast<std::uint32_t>(below) % (1U << power_step_bits)) *
        term_unit;
    const double step = falling_powers[std::min<std::uint64_t>(below >> power_step_bits,
                                                               falling_powers.size() - 1)];
    mean += step * (1 - rest * (1 - rest * (0.5 - rest * (1.0 / 6))));
  }
  mean /= static_cast<double>(count);
}

}  // namespace dagboot
