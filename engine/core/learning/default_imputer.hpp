#pragma once

#include <string_view>

namespace dagboot {

/// The spec of the learner that fills gaps, unless the learners of a run work on ranks.
inline constexpr std::string_view default_imputer = "hc";
/// Its penalty is low, since it learns from data that the first guesses have blurred.
inline constexpr std::string_view imputer_by_ranks = "hc:score=rank,penalty=0.6";

/// One pass of the order search, which the score has made anyway to find its curves.
inline constexpr std::string_view imputer_by_curves = "boss:score=curves,restarts=0,turns=0";

}  // namespace dagboot
