#pragma once

#include <string>
#include <vector>

#include "order/scale_words.hpp"

namespace dagboot {

/// The places of stages of schooling, each known by a word wherever it stands in its label. None
/// has a place if two would share one.
ScalePlaces place_schooling(const std::vector<std::string>& labels);

}  // namespace dagboot
