#pragma once

#include <string_view>

#include "columns/draft.hpp"

namespace dagboot {

/// Whether the name is like "id", "patient_id" or "RecordID", but not like "lipid".
bool names_an_identifier(std::string_view name);
/// Such as "patient" or "School no.".
bool names_a_subject(std::string_view name);

/// Leaves out a column of words that are identifiers, free text or timestamps.
void screen_words(DraftColumn& column);

/// Leaves out a column of durations that its name, or a date before it, shows to be times of day.
void screen_clock(DraftColumn& column, std::string_view name_before);

/// Leaves out a column of numbers that count the rows, or that its name shows to be identifiers or
/// timestamps. Being whole and all different is not enough, as measurements often are both.
void screen_numbers(DraftColumn& column, bool is_first);

}  // namespace dagboot
