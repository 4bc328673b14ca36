#pragma once

#include <vector>

#include "dagboot/engine/bootstrap.hpp"

namespace dagboot {

/// Throws InputError unless there are two variables and two rows to learn from.
void require_learnable(const Table& table);

/// The table's columns in the order of their names.
std::vector<Node> order_by_name(const Table& table);

/// Sets the settings' truth. Only the data's left-out columns matter. Throws InputError.
void resolve_truth(const std::vector<NamedArc>& truth, const Dataset& data, RunSettings& settings);

/// Settles every default. Throws InputError for options that are wrong or do not suit the data.
RunSettings resolve_settings(const Dataset& data, const Learners& learners,
                             const BootstrapOptions& options);

}  // namespace dagboot
