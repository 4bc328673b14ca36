#pragma once

#include <algorithm>
#include <set>
#include <span>
#include <vector>

#include "dagboot/engine/result.hpp"
#include "summary/pairs.hpp"

namespace dagboot {

/// The arcs of `Knowledge::computed`, which every graph has.
class FormulaArcs {
 public:
  explicit FormulaArcs(const RunSettings& settings);

  template <class Link>
  bool has(const Link& link) const {
    return arcs_.contains({link.from, link.to}) || arcs_.contains({link.to, link.from});
  }
  template <class Link>
  std::vector<Link> others_among(std::vector<Link> links) const {
    std::erase_if(links, [&](const Link& link) { return has(link); });
    return links;
  }

  /// A replicate may join a variable to a computed column where the network joins it to a part, and
  /// then has that link too. Returns the share with either; 0 unless the edge can be had that way.
  double strength_through_formulas(const Edge& edge, std::span<const Edge> network,
                                   const LearnerResult& learner) const;

 private:
  std::set<Arc> arcs_;
};

}  // namespace dagboot
