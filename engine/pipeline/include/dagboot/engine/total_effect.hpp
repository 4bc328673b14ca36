#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/effect.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// How much one variable would change with another, in the units of the data.
struct TotalEffect {
  /// Of the mean of `to`, or of the share of `outcome_level`, with a 95% interval.
  struct Change {
    double estimate = 0;
    double lower = 0;
    double upper = 0;
  };

  /// One way in which the edges at `from` may point.
  struct Alternative {
    /// The neighbours whose directions are open, by the side that they are on here.
    std::vector<Node> before = {};
    std::vector<Node> after = {};
    /// What most of its graphs hold fixed.
    std::vector<Node> adjusted_for = {};
    /// Of the halves, each of which divides itself among the directions that it leaves open.
    double share = 0;
    /// For one unit, or for each of `levels` but the first.
    std::vector<Change> changes = {};
  };

  /// The change from the median of `from` to another of its values.
  struct Point {
    double at = 0;
    Change change;
  };

  Node from = 0;
  Node to = 0;
  /// Empty where the effect is on a mean.
  std::string outcome_level = {};
  /// Empty for numbers. Otherwise each level is compared with the first.
  std::vector<std::string> levels = {};
  /// Those that have both variables.
  std::size_t rows = 0;
  /// The commonest first. One if the data decides, and none if a hidden cause seems to move both.
  std::vector<Alternative> alternatives = {};
  /// Whether the tiers, the fixed columns or the lags rule an effect out.
  bool is_ruled_out = false;
  /// The share of the halves' graphs with a path from `from` to `to`.
  double path_share = 0;
  /// These two are like the first of `changes`: with nothing held fixed, and if the data decides,
  /// with the variables on the way held fixed too.
  std::optional<Change> unadjusted = {};
  std::optional<Change> direct = {};
  /// The variables on the way in most graphs.
  std::vector<Node> through = {};
  /// Only for numbers, and if the data decides.
  Effect::Shape shape = Effect::Shape::straight;
  std::vector<Point> curve = {};

  bool is_decided() const { return alternatives.size() == 1; }
};

}  // namespace dagboot
