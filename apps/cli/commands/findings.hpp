#pragma once

#include "dagboot/engine/options.hpp"
#include "framework/arguments.hpp"

namespace dagboot {

/// Saves them if the request has a folder, and prints the JSON or the summary.
void deliver_findings(const Findings& findings, const Request& request, const Arguments& arguments);

/// Says where the report is; empty without a folder.
std::string report_line(const std::optional<std::string>& folder);

}  // namespace dagboot
