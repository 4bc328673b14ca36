#pragma once

#include <span>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "network/imputing/filled_table.hpp"

namespace dagboot {

/// Draws the gaps of some continuous variables together, in each row where two of one family have
/// them. Drawn one at a time, two close readings would hold each other at their first guesses.
///
/// Returns by node how badly its parents predicted it, as the logarithm of a deviation. The list
/// is empty or has infinity where that was not asked.
std::vector<double> redraw_together(FilledTable& table, const Dag& dag, std::span<const Node> close,
                                    RandomStream& random);

}  // namespace dagboot
