#pragma once

#include <cstddef>
#include <string>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// A link's effect in words, such as "more Dose, less Pain".
std::string link_words(const std::vector<Variable>& variables, const Outcome& outcome,
                       const Outcome::Link& link, std::size_t name_width);

/// What was listed, and how large a link could have been missed.
std::string outcome_sentences(const RunSettings& settings, const Outcome& outcome);

std::string outcome_text(const RunSettings& settings, const Outcome& outcome);

}  // namespace dagboot
