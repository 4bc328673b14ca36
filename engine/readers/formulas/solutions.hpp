#pragma once

#include <cstddef>
#include <vector>

#include "formulas/derivation.hpp"
#include "formulas/formula.hpp"

namespace dagboot {

Derivation derivation_of(const Formula& formula);

/// The positions of all of a formula's columns, ascending.
std::vector<std::size_t> columns_of(const Formula& formula);

/// Weights with many digits come from a model's fit, and nobody solves that for a predictor.
bool is_fitted(const Formula& formula);

/// The formula solved for each of the columns that are likeliest to be its result.
std::vector<Derivation> solutions_of(const Formula& formula, const NumberTable& table);

}  // namespace dagboot
