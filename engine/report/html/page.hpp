#pragma once

#include <string>

#include "html/answer.hpp"
#include "json/json.hpp"

namespace dagboot {

/// The answer as HTML, which can be read without JavaScript, and the data that the page's script
/// draws the rest from. Only `environment` may differ between two runs of one command.
std::string assemble_page(const Answer& answer, const Json& report, const Json& environment);

/// For what is only drawn, so that the page does not carry 17 digits of it.
double to_decimals(double value, int decimals);

}  // namespace dagboot
