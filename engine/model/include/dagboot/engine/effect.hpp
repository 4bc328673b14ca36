#pragma once

#include <string>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// How closely the ends of an edge go together, given the other parents of its head.
struct Effect {
  /// `mixed` where an end has three or more levels without an order, or the effect has no one
  /// direction.
  enum class Sign { positive, negative, mixed };

  Sign sign = Sign::mixed;
  /// The partial correlation of normal scores. If `mixed`, a partial Cramér's V, from 0 to 1.
  double size = 0;
  /// A 95% interval, which takes the network's structure for granted.
  double lower = 0;
  double upper = 0;
  /// It compares the rows of each subject, since comparing all rows clearly gives another size.
  bool is_within_subjects = false;

  /// A bent effect only rises or only falls, and a turning one does both.
  enum class Shape { straight, bent, turning };

  /// One end's mean over the other's bins, in standard deviations, with the rest held fixed.
  struct Curve {
    /// A level of the first of `depends_on`, or "low" or "high"; empty without one.
    std::string among;
    std::vector<double> heights;
  };

  Shape shape = Shape::straight;
  /// The variables that change the effect, the one that changes it most first.
  std::vector<std::string> depends_on = {};
  /// Empty for a straight effect that depends on nothing. They run along the variable `along`.
  std::vector<Curve> curves = {};
  std::string along = {};
};

/// How two variables go together with nothing held fixed.
struct Association {
  /// As in Effect.
  Effect::Sign sign = Effect::Sign::mixed;
  double size = 0;
  double p = 1;
};

/// What bears on one variable, with the links that are too weak for a network.
struct Outcome {
  struct Link {
    Node variable = 0;
    /// The share of the replicates that have an edge between the two.
    double strength = 0;
    Effect effect = {};
    double p = 1;
    /// By Holm's method, over all candidates.
    double p_adjusted = 1;
    std::vector<Node> held_fixed = {};
  };

  Node variable = 0;
  /// The fixed columns come first, and then the lowest p.
  std::vector<Link> links = {};
  std::size_t candidates = 0;
  /// The size of a link that would be listed in four of five such files.
  double smallest_detectable = 1;
};

}  // namespace dagboot
