#pragma once

#include <cstddef>
#include <optional>

#include "laws/tails.hpp"

namespace dagboot {

/// The law of the logarithm of a product of k independent gamma or beta variables, whose (first)
/// shapes rise in steps of 1/2. Both null laws of ln D are of this kind. Needs 1 ≤ k < m.
class LogProductLaw {
 public:
  /// The factors are Gamma((m − i + 1) / 2, 1), for i = 1 … k.
  static LogProductLaw of_gammas(std::size_t replicates, std::size_t edges);

  /// The factors are Beta((m − i) / 2, i / 2).
  static LogProductLaw of_betas(std::size_t replicates, std::size_t edges);

  double mean() const { return cumulant(1, least_shape_); }
  double variance() const { return cumulant(2, least_shape_); }

  /// By the saddlepoint formula of Lugannani and Rice.
  LogTails tails(double x) const;

 private:
  LogProductLaw(std::size_t factors, double least_shape, std::optional<double> shape_sum)
      : factors_(factors), least_shape_(least_shape), shape_sum_(shape_sum) {}

  /// A derivative of the cumulant generating function K, which itself lacks its constant, at
  /// s = tilted − least_shape_. Unlike s, `tilted` keeps its digits next to the pole.
  double cumulant(int order, double tilted) const;

  double solve_saddlepoint(double x) const;
  LogTails tails_near_mean(double tilted) const;

  std::size_t factors_;
  double least_shape_;
  /// For beta factors, the sum of the two shapes, which is the same in all.
  std::optional<double> shape_sum_;
};

}  // namespace dagboot
