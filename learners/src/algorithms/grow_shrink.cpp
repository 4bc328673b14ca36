// Margaritis, "Learning Bayesian Network Model Structure from Data" (2003).

#include "algorithms/algorithms.hpp"
#include "search/blankets.hpp"

namespace dagboot {

Algorithm grow_shrink(const Spec& /*spec*/) {
  return [](const Problem& problem) {
    return learn_from_blankets(problem, [](Blanket& blanket) {
      while (blanket.add_first_dependent()) {
      }
      blanket.shrink();
    });
  };
}

}  // namespace dagboot
