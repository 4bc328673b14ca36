#pragma once

#include <optional>
#include <string>

#include <nlohmann/json_fwd.hpp>

#include "dagboot/engine/run_settings.hpp"

// A run's settings, as the table of options defines them.

namespace dagboot {

/// Throws InputError for a number that is out of its option's range.
void require_in_range(const RunSettings& settings);
/// The settings that are options as they were given. Throws likewise.
RunSettings settings_as_given(const BootstrapOptions& options);

/// The value of the key "settings".
nlohmann::ordered_json settings_json(const RunSettings& settings);
/// The reverse. An option that came after the JSON was written keeps its default. Throws a
/// std::exception if the JSON is something else.
RunSettings settings_from(const nlohmann::ordered_json& json);

/// How the second differs from the first in what identifies a run, such as "seed 2, not 1".
std::optional<std::string> difference_in_identity(const RunSettings& first,
                                                  const RunSettings& second);
/// The same for how much a run learns, such as "30 replicates, not 10". With `only_more`, the
/// second must have more.
std::optional<std::string> difference_in_amount(const RunSettings& first, const RunSettings& second,
                                                bool only_more);
/// Such as "learners "hc", not "gs"", or for long values "a change in learners".
std::string difference_text(const std::string& key, const nlohmann::ordered_json& first,
                            const nlohmann::ordered_json& second);

}  // namespace dagboot
