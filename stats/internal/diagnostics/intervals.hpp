#pragma once

#include <cstddef>
#include <optional>
#include <span>

namespace dagboot {

struct Interval {
  double lower = 0;
  double upper = 0;
};

/// Wilson's 95% interval for the share count / total; [0, 1] if total is 0.
Interval wilson_interval(std::size_t count, std::size_t total);

/// The exact (Clopper–Pearson) one-sided 95% upper bound on the share count / total.
double share_upper_bound(std::size_t count, std::size_t total);

/// The standard errors on each side of a 95% interval.
double student_multiplier(double degrees);

/// The chance that χ² with so many degrees of freedom exceeds the statistic.
double chi_square_tail(double statistic, double degrees);

/// The normal deviate that has this chance beyond it on both sides together.
double two_sided_deviate(double chance);

struct MeanEstimate {
  double mean = 0;
  /// 95%, from Student's t; empty for fewer than two values.
  std::optional<Interval> interval;
};

/// The mean of no values is given as 0.
MeanEstimate estimate_mean(std::span<const double> values);

}  // namespace dagboot
