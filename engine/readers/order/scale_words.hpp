#pragma once

#include <optional>
#include <string>
#include <vector>

namespace dagboot {

/// Where each label stands on a scale, lower first; nothing for one that has no place on it.
using ScalePlaces = std::vector<std::optional<double>>;

/// The labels' places on the known scale of words that holds most of them, such as "low" to
/// "very high" or "not at all useful" to "extremely useful". No two places are equal.
ScalePlaces place_scale_words(const std::vector<std::string>& labels);

}  // namespace dagboot
