#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// Φ⁻¹((rank − ½)/n) for columns of n rows without gaps, with ties at their mean rank.
class NormalScores {
 public:
  explicit NormalScores(std::size_t rows);

  std::vector<double> of_values(std::span<const double> values) const;
  /// The score of each level, from the rows that it has. `order` is a `Variable::order`.
  std::vector<double> of_levels(std::span<const std::size_t> counts,
                                std::span<const Level> order) const;

 private:
  /// Of the tied places `begin` … `end` − 1 in the sorted column.
  double of_run(std::size_t begin, std::size_t end) const;

  /// Of the untied places.
  std::vector<double> by_place_;
};

}  // namespace dagboot
