#pragma once

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// The mean log-likelihood of a held-out row under the graph, with smoothed parameters from the
/// training rows. No single cell of either table can move it far. The tables have the same
/// variables, and only `held_out` may have gaps. Every graph is then scored on all observed cells,
/// each given the parents that its row has, and each variable adds the mean of its cells.
double held_out_log_likelihood(const Table& training, const Dag& dag, const Table& held_out);

}  // namespace dagboot
