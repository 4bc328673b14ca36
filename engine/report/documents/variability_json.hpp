#pragma once

#include <span>
#include <string>

#include "dagboot/engine/printing.hpp"
#include "dagboot/stats/variability.hpp"
#include "json/json.hpp"

namespace dagboot {

/// `reduced_names` are those of `variability.reduced_edges`.
Json variability_json(const Variability& variability, std::span<const std::string> reduced_names);

}  // namespace dagboot
