#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "formulas/formula.hpp"

namespace dagboot {

/// The sample of a column on some scale, centred and at length 1, with 0 for a gap.
struct Direction {
  Direction(const NumberColumn& source, Scale scale, const NumberTable& table);

  const NumberColumn* column;
  /// Empty if the column is constant on that scale.
  std::vector<double> values;
  double share_of_gaps = 0;
};

/// Some columns on one scale, from which the likely parts of a formula are picked one by one.
class PartSelection {
 public:
  PartSelection(std::span<const NumberColumn> columns, Scale scale, const NumberTable& table);

  Scale scale() const { return scale_; }
  const std::vector<Direction>& directions() const { return directions_; }
  /// With each of the directions.
  std::vector<double> correlations_of(const Direction& target) const;

  /// The parts that explain the target, as terms without weights; none if they leave too much.
  /// `is_barred` is by direction.
  std::vector<FormulaTerm> parts_of(const Direction& target, std::vector<double> correlations,
                                    const std::vector<bool>& is_barred, std::size_t most) const;

 private:
  Scale scale_;
  std::vector<Direction> directions_;
  std::vector<std::vector<double>> correlations_;
};

}  // namespace dagboot
