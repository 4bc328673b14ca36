#pragma once

#include <string>
#include <vector>

#include "order/scale_words.hpp"

namespace dagboot {

/// The places of labels that start with a number or are ranges: "3", "1 - poor", "<5", "18-24",
/// "65+", "(0.5, 2]", "$10k to $20k", "6 months". None has a place if two would share one.
ScalePlaces place_numbered_labels(const std::vector<std::string>& labels);

}  // namespace dagboot
