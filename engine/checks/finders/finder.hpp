#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "dagboot/engine/learner.hpp"
#include "finders/excerpt.hpp"

// A check that fires on clean data teaches people to ignore all of them. So each asks for an effect
// that is both large and far beyond chance.

namespace dagboot {

/// No score keeps many more levels apart, and those that it joins are a hidden cause.
inline constexpr std::size_t most_seen_levels = 60;

/// All that a check may look at.
struct CheckInput {
  const Dataset& whole;
  const Excerpt& excerpt;
  /// One for each learner.
  const std::vector<LearnerTraits>& learners;
  const Knowledge& knowledge;
  /// The columns that the reader found to be given by others.
  const std::set<std::string>& derived;
};

/// A Check without its kind, which the table gives.
struct Finding {
  std::vector<std::string> columns;
  std::string message;
  std::vector<Advice> advice = {};
  std::vector<std::size_t> groups = {};
};

/// One learner mends all that a check finds wrong with a score, so they all advise that.
inline Advice advice_on_the_score() { return {"learners", "boss:score=curves"}; }

using Finder = std::vector<Finding>(const CheckInput& input);

Finder find_repeated_rows;

}  // namespace dagboot
