#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <tuple>
#include <vector>

#include "kernels/kernels.hpp"

// The terms of the score `adaptive`, with a lane for each of the priors that it averages over. They
// are fixed-point numbers, so that a sum does not depend on the order of its terms.

namespace dagboot {

using ByPrior = std::array<double, 6>;

/// ± (ln Γ(weight + count) − ln Γ(weight)), from a table for all but the largest counts.
class LogRisingFactorials {
 public:
  /// The table reaches at least `most_count`, unless that is very large.
  LogRisingFactorials(const ByPrior& weights, int sign, std::size_t most_count,
                      const Kernels& kernels);

  std::span<const Terms> table() const { return table_; }
  void add_to(Terms& sum, Count count) const {
    if (count >= table_.size()) [[unlikely]]
      return add_beyond_table(sum, count);
    const Terms terms = table_[count];
    for (std::size_t prior = 0; prior < weights_.size(); ++prior)
      sum.lanes[prior] += terms.lanes[prior];
  }

 private:
  void add_beyond_table(Terms& sum, Count count) const;

  ByPrior weights_;
  ByPrior log_gammas_{};
  int sign_;
  std::vector<Terms> table_;
};

/// The terms of one level of a child.
struct LevelTerms {
  LevelTerms(const ByPrior& weights, std::size_t most_count, const LogRisingFactorials& of_strata,
             const Kernels& kernels);

  LogRisingFactorials of_cells;
  /// Those of a small stratum and of its only cell, added up.
  std::vector<Terms> of_pure_strata;
};

/// Makes each table once for all the resamples of a run. Safe to use from many threads.
class TermTables {
 public:
  const LogRisingFactorials& of_strata(const ByPrior& weights, std::size_t most_count,
                                       const Kernels& kernels);
  const LevelTerms& of_level(const ByPrior& weights, std::size_t most_count,
                             const ByPrior& stratum_weights, const Kernels& kernels);

 private:
  std::recursive_mutex mutex_;
  std::map<std::pair<ByPrior, std::size_t>, LogRisingFactorials> strata_;
  std::map<std::tuple<ByPrior, ByPrior, std::size_t>, LevelTerms> levels_;
};

inline constexpr unsigned term_bits = 26;
inline constexpr double term_unit = 1.0 / (1U << term_bits);

/// Of the first `count` lanes.
inline double largest_of(const Terms& terms, std::size_t count) {
  return static_cast<double>(std::ranges::max(std::span(terms.lanes).first(count))) * term_unit;
}

/// ln of the mean of e to each of the first `count` lanes is `largest` + ln `mean`. The logarithm
/// is left to the caller, who takes many at once.
struct MeanOfPowers {
  MeanOfPowers(const Terms& terms, std::size_t count);

  double largest;
  double mean = 0;
};

}  // namespace dagboot
