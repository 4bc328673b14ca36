#include "wider/curves_basis.hpp"

#include <algorithm>
#include <cmath>

namespace dagboot {

double CurvesBasis::cost(const Offer& offer, Node width, double tails) const {
  const RankBlocks& blocks = sample.ranks();
  const auto trend_with = [&](Node other) {
    double squares = 0;
    for (Node own = 0; own < blocks[offer.child].width; ++own) {
      const std::span<const double> row(
          blocks.correlations(blocks[offer.child].first + own) + blocks[other].first,
          blocks[other].width);
      squares += dot(row, row);
    }
    return std::sqrt(std::min(1.0, squares));
  };
  const DesignEffects& effects = straight.design_effects();
  const double layers = clusters.empty() ? 1 : 2;
  return std::max(effects(offer.child, offer.parent), effects(offer.child, offer.partner)) *
         chance.of_term(layers * width * blocks[offer.child].width, tails,
                        trend_with(offer.parent) * trend_with(offer.partner),
                        columns[offer.child].is_coarse ||
                            (offer.parent == offer.partner && columns[offer.parent].is_coarse));
}

}  // namespace dagboot
