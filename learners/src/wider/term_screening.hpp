#pragma once

#include <vector>

#include "dagboot/engine/dag.hpp"
#include "search/problem.hpp"
#include "wider/curves_score.hpp"

namespace dagboot {

struct Promise {
  Offer offer;
  /// About what it would gain, over what it costs.
  double paid_share;
};

/// The most promising curves and products for what the families of the graph leave of their
/// children, the best first. It passes over those that the score has.
std::vector<Promise> promising_terms(const CurvesBasis& basis, const CurvesScore& score,
                                     const Problem& problem, const Dag& dag);

}  // namespace dagboot
