#pragma once

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// A quick network of the clear dependences among categorical columns, which may have gaps.
Dag pilot_network(const Table& cut);

/// How much better straight lines through the ranks describe its families than tables of counts do,
/// in log-likelihood per row after a charge for parameters. It is negative where tables are better,
/// and 0 where nothing is related.
///
/// The two tables have the same rows and variables, with gaps: `graded` as the score `rank` would
/// get them, and `cut` as categories.
double advantage_of_lines(const Dag& pilot, const Table& graded, const Table& cut);

}  // namespace dagboot
