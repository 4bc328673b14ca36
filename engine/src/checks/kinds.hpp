#pragma once

#include <vector>

#include "checks/excerpt.hpp"
#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/learner.hpp"

// A check that fires on clean data teaches people to ignore all of them. So each asks for an effect
// that is both large and far beyond chance.

namespace dagboot {

std::vector<Check> check_clustered(const Excerpt& data);
std::vector<Check> check_serial(const Excerpt& data);
std::vector<Check> check_repeated_rows(const Excerpt& data);
std::vector<Check> check_near_duplicates(const Excerpt& data);
/// A single row can be an outlier, so this one reads the whole table too.
std::vector<Check> check_not_gaussian(const Excerpt& data, const Table& whole);
std::vector<Check> check_unseen(const Excerpt& data, const std::vector<LearnerTraits>& traits);
std::vector<Check> check_forced_directions(const Excerpt& data, const Knowledge& knowledge,
                                           ArcTypes types);

}  // namespace dagboot
