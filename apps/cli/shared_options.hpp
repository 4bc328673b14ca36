#pragma once

#include <cstdint>

#include "apps/cli/framework/arguments.hpp"
#include "apps/cli/framework/command.hpp"
#include "apps/common/environment.hpp"
#include "dagboot/engine/constraints.hpp"

namespace dagboot {

/// Every command has --quiet and --verbose, which `main` applies, and most have --json.
OptionGroup output_options(std::vector<Option> others = {});
Option json_option();

Option seed_option();
std::uint64_t seed_of(const Arguments& arguments);

Option threads_option();
Option draws_option();

/// --require, --forbid and --tiers.
OptionGroup knowledge_options();
Knowledge read_knowledge(const Arguments& arguments);

/// Every learner with its options.
HelpSection learners_section();

/// Of a command with --threads, with the time since the program started.
Environment environment_of(const Arguments& arguments, const std::string& input);

}  // namespace dagboot
