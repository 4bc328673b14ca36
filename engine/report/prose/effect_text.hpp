#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Such as "Relapse=yes", with each part shortened to `width`.
std::string name_at_level(const std::vector<Variable>& variables, Node node,
                          const std::string& level, std::size_t width);
/// The short name, and of two levels the one that a sign counts towards.
std::string counted_name(const std::vector<Variable>& variables, Node node, std::size_t width);

/// "more Dose, less Relapse=yes", with each name in at most `name_width` columns.
std::string effect_words(const std::vector<Variable>& variables, const GradedEdge& edge,
                         std::size_t name_width);

/// "+0.42", or "~0.42" where it has no sign.
std::string effect_size_text(const Effect& effect);

/// Up to `most` of the edges that are not in doubt, the largest effect first.
std::vector<GradedEdge> largest_effects(const LearnerResult& learner, std::size_t most);

}  // namespace dagboot
