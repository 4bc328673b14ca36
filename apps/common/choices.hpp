#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/run_settings.hpp"

namespace dagboot {

/// What users and files call the values of BootstrapKind and VariableOrder, in their order.
const std::vector<std::string>& bootstrap_names();
const std::vector<std::string>& order_names();

std::string name_of(BootstrapKind kind);
std::string name_of(VariableOrder order);

/// These throw InputError for an unknown name.
BootstrapKind bootstrap_named(std::string_view name);
VariableOrder order_named(std::string_view name);
MissingPolicy missing_policy_named(std::string_view name);
/// For "point" or "comma", or the mark itself.
char decimal_mark_named(std::string_view name);

}  // namespace dagboot
