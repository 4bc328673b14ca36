#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "checks/excerpt.hpp"
#include "dagboot/engine/constraints.hpp"

// A check that fires on clean data teaches people to ignore all of them. So each asks for an effect
// that is both large and far beyond chance.

namespace dagboot {

/// No score keeps many more levels apart, and those that it joins are a hidden cause.
inline constexpr std::size_t most_seen_levels = 60;

std::vector<Check> check_clustered(const Excerpt& data);
std::vector<Check> check_serial(const Excerpt& data);
/// What `check_serial` finds, where only a timestamp tells the order of the rows.
std::vector<Check> check_periods(const Excerpt& data);
std::vector<Check> check_repeated_rows(const Excerpt& data);
std::vector<Check> check_near_duplicates(const Excerpt& data);
/// A single row can be an outlier, so this one reads the whole table too.
std::vector<Check> check_not_gaussian(const Excerpt& data, const Table& whole);
/// `scales` are the columns in which some learner sees only a trend.
std::vector<Check> check_unseen(const Excerpt& data, std::span<const CheckedColumn* const> scales);
/// Curves of any shape that two or more columns follow. Those within `known` are left out.
std::vector<Check> check_cycles(const Excerpt& data, std::span<const CheckedColumn* const> scales,
                                std::span<const Check> known);
std::vector<Check> check_forced_directions(const Excerpt& data, const Knowledge& knowledge,
                                           ArcTypes types);

}  // namespace dagboot
