#pragma once

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// The mean log-likelihood of a held-out row under the graph, with smoothed parameters from the
/// training rows. Always finite. The tables have the same variables, and only `held_out` may have
/// gaps: each variable's term is then the mean over the rows that have its whole family, or
/// failing those its marginal one, or failing that 0.
double held_out_log_likelihood(const Table& training, const Dag& dag, const Table& held_out);

}  // namespace dagboot
