#pragma once

#include <array>
#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/run_settings.hpp"
#include "time/cycles.hpp"

namespace dagboot {

/// In the order of BootstrapKind.
inline constexpr std::array bootstrap_names{"nonparametric", "parametric", "subsample", "halves"};

inline std::string name_of(BootstrapKind kind) {
  return bootstrap_names[static_cast<std::size_t>(kind)];
}

/// Throws InputError unless there are two variables and two rows to learn from.
void require_learnable(const Table& table);

/// The table's columns in the order of their names.
std::vector<Node> order_by_name(const Table& table);

/// Sets the settings' truth. Only the data's left-out columns matter. Throws InputError.
void resolve_truth(const std::vector<NamedArc>& truth, const Dataset& data, RunSettings& settings);

/// Completes `settings`, which holds the options as they were given, with all that depends on the
/// data. Throws InputError for options that do not suit it.
RunSettings resolve_settings(const Dataset& data, const Learners& learners,
                             const BootstrapOptions& options, RunSettings settings);

/// Sets what follows from the learners once they have made all of their choices.
void note_learners_choices(const Learners& learners, const Table& table,
                           const BootstrapOptions& options, const Cycles& cycles,
                           RunSettings& settings);

}  // namespace dagboot
