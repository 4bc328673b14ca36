#pragma once

#include <optional>
#include <span>
#include <string>

#include "columns/draft.hpp"

namespace dagboot {

/// Which of a column's two levels means that the event happened, if their words or its name tell.
std::optional<std::size_t> event_level(const std::string& name,
                                       std::span<const std::string> levels);

/// Replaces the columns of `Draft::survival` by the event less the Nelson-Aalen cumulative hazard
/// at that time. Throws InputError if they are no time and event.
void merge_survival(Draft& draft);

}  // namespace dagboot
