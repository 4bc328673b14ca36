#pragma once

#include "apps/cli/framework/arguments.hpp"
#include "apps/cli/framework/command.hpp"
#include "apps/common/folder/saved_run.hpp"
#include "dagboot/engine/result.hpp"

namespace dagboot {

Option overwrite_option();

/// Prints `json` for --json, and otherwise the summary and where --out has the report.
void print_run(const Arguments& arguments, const BootstrapResult& result, const RunHeader& header,
               const Json& json);

/// Says that a shard is done.
void print_shard(const Arguments& arguments, const RunHeader& header);

}  // namespace dagboot
