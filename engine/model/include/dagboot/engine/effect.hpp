#pragma once

namespace dagboot {

/// How closely the ends of an edge go together, given the other parents of its head.
struct Effect {
  /// `mixed` where an end has three or more levels without an order.
  enum class Sign { positive, negative, mixed };

  Sign sign = Sign::mixed;
  /// The partial correlation of normal scores. If `mixed`, a partial Cramér's V, from 0 to 1.
  double size = 0;
  /// A 95% interval, which takes the network's structure for granted.
  double lower = 0;
  double upper = 0;
  /// It compares the rows of each subject, since comparing all rows clearly gives another size.
  bool is_within_subjects = false;
};

}  // namespace dagboot
