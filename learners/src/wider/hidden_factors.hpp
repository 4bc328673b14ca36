#pragma once

#include <cstddef>
#include <vector>

#include "dagboot/engine/learner.hpp"
#include "sample/sample.hpp"

namespace dagboot {

/// Hidden roots that are parents of every variable but the lagged ones. They are uncorrelated, have
/// variance 1, and are turned so that each moves few variables, the strongest first.
struct FittedFactors {
  /// By factor and variable. An unordered variable has that of the level that moves most.
  std::vector<Numbers> loadings;
  /// A draw of each factor in each row, given that row.
  Table draws;
  /// What makes the score of a graph given the factors comparable with that of one without them,
  /// before any charge for the loadings.
  double score_offset = 0;
  /// The multiple correlation of each column with the factors, ascending.
  Numbers closeness;
  /// The variable with the largest.
  Node closest = 0;
};

/// Fits so many beside a network, and makes the sample's ranks those given them.
FittedFactors hold_factors_fixed(Sample& sample, std::size_t count, const LearningTask& task);

/// As the column of a formula is: it must have some parents, and can have no others. No factor
/// moves it.
bool is_given_by_its_parents(Node node, std::size_t variables, const Constraints& constraints);

}  // namespace dagboot
