// Tsamardinos, Aliferis and Statnikov, "Algorithms for Large Scale Markov Blanket Discovery"
// (2003).

#include <set>

#include "algorithms/algorithms.hpp"
#include "search/blankets.hpp"

namespace dagboot {

Algorithm incremental_association(const Spec& /*spec*/) {
  return [](const Problem& problem) {
    return learn_from_blankets(problem, [](Blanket& blanket) {
      while (blanket.add_most_dependent()) {
      }
      blanket.shrink();
    });
  };
}

Algorithm interleaved_incremental_association(const Spec& /*spec*/) {
  return [](const Problem& problem) {
    return learn_from_blankets(problem, [](Blanket& blanket) {
      // On a finite sample, adding and removing can go round in a circle.
      std::set<std::vector<Node>> visited;
      while (visited.insert(blanket.members()).second && blanket.add_most_dependent()) {
        blanket.shrink();
      }
    });
  };
}

}  // namespace dagboot
