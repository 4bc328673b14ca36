#pragma once

#include <span>
#include <vector>

#include "families/scored_families.hpp"

namespace dagboot {

/// Another account of an edge that fits the data as well.
struct Rival {
  enum class Kind {
    none,
    /// Its ends are unrelated given `separators`. Holding `others` fixed joins them, as when one of
    /// those shares a hidden cause with an end.
    separated,
    /// It is a side of a triangle, and no stronger than a hidden cause of its ends would make it.
    common_cause,
    /// Its ends would be unrelated given `others`, if those were measured without noise.
    noise,
    /// Its ends are unrelated given one more step of their past.
    earlier_steps,
    /// A hidden factor that the data hints at would explain it.
    hidden_factor,
  };

  Kind kind = Kind::none;
  std::vector<Node> others = {};
  std::vector<Node> separators = {};
};

/// A network patches a hidden cause or a noisy measurement with the third side of a triangle, and
/// too few lags with edges between series. So this tries such edges against those rivals.
/// `earlier` is from `one_step_earlier`. The terms of the families count if `follows_curves`.
/// `arrows` are the directed edges of the CPDAG, ascending.
Rival rival_of(Arc arc, const ScoredFamilies& families, std::span<const Arc> arrows,
               const Table& earlier, bool follows_curves);

}  // namespace dagboot
