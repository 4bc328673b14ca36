#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "kernels/kernels.hpp"

namespace dagboot {

/// A number for each of the Dirichlet priors that the score `adaptive` averages over.
template <class Number>
using ByPrior = std::array<Number, 6>;

/// Logarithms as fixed-point numbers, so that a sum does not depend on the order of its terms.
struct LogTerms {
  static constexpr double unit = 0x1p-26;

  void operator+=(const LogTerms& other) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += other.values[i];
  }

  void operator-=(const LogTerms& other) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] -= other.values[i];
  }

  /// Of the first `count`.
  double log_mean_exp(std::size_t count) const {
    const std::int64_t largest = *std::max_element(values.begin(), values.begin() + count);
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const double below = static_cast<double>(values[i] - largest) * unit;
      if (below > -20) sum += values[i] == largest ? 1 : std::exp(below);
    }
    return static_cast<double>(largest) * unit + std::log(sum / static_cast<double>(count));
  }

  ByPrior<std::int64_t> values{};
};

/// ln Γ(weight + count) − ln Γ(weight), from a table for all but the largest counts.
class LogRisingFactorials {
 public:
  explicit LogRisingFactorials(const ByPrior<double>& weights) : weights_(weights), table_(1) {}

  /// Says that counts up to this one will be asked for.
  void extend_to(std::size_t count, const Kernels& kernels);

  void add_to(LogTerms& sum, Count count) const {
    if (count <= most_tabled) [[likely]] {
      sum += table_[count];
    } else {
      sum += beyond_table(count);
    }
  }

 private:
  static constexpr std::size_t most_tabled = 16'384;

  LogTerms beyond_table(Count count) const;

  ByPrior<double> weights_;
  std::vector<LogTerms> table_;
  /// The last entry, before it was rounded.
  ByPrior<double> sums_{};
};

}  // namespace dagboot
