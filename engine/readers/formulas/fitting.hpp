#pragma once

#include <optional>

#include "formulas/formula.hpp"

namespace dagboot {

/// The formula with those of its terms that it needs and the roundest weights with which it holds;
/// empty if there are none.
std::optional<Formula> fit_formula(Formula formula, const NumberTable& table);

/// The same for weights that are known.
std::optional<Formula> with_round_weights(const Formula& formula, const NumberTable& table);

}  // namespace dagboot
