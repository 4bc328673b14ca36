#pragma once

#include <vector>

#include "dagboot/engine/dag.hpp"
#include "search/arc_rules.hpp"
#include "wider/curves_score.hpp"

namespace dagboot {

/// The most promising curves and products for what the child's family in the graph leaves of it,
/// the best first. It passes over those that have been offered.
std::vector<Offer> promising_terms(const CurvesBasis& basis, const CurvesScore& score,
                                   const ArcRules& rules, const Dag& dag, Node child,
                                   const std::vector<Offer>& offered);

}  // namespace dagboot
