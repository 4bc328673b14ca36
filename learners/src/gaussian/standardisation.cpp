#include "gaussian/standardisation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

namespace dagboot {
namespace {

// Several running results in turn, so that no step waits for the one before.
constexpr std::size_t running_results = 8;
using RunningResults = std::array<double, running_results>;

template <class Step>
void step_in_turn(std::span<const double> values, const Step& step) {
  std::size_t row = 0;
  for (; row + running_results <= values.size(); row += running_results) {
    for (std::size_t turn = 0; turn < running_results; ++turn) step(turn, values[row + turn]);
  }
  for (; row < values.size(); ++row) step(0, values[row]);
}

}  // namespace

Standardisation::Standardisation(std::span<const double> values) {
  RunningResults lows;
  lows.fill(values.front());
  RunningResults highs = lows;
  step_in_turn(values, [&](std::size_t turn, double value) {
    lows[turn] = std::min(lows[turn], value);
    highs[turn] = std::max(highs[turn], value);
  });
  const double low = std::ranges::min(lows);
  const double half_range = std::ranges::max(highs) / 2 - low / 2;
  middle_ = low + half_range;
  if (half_range > 0) factor_ = 1 / std::max(half_range, std::numeric_limits<double>::min());

  RunningResults sums{};
  step_in_turn(values, [&](std::size_t turn, double value) { sums[turn] += (*this)(value); });
  mean_ = std::accumulate(sums.begin(), sums.end(), 0.0) / static_cast<double>(values.size());
}

double Standardisation::log_variance_scale() const { return -2 * std::log(factor_); }

}  // namespace dagboot
