#pragma once

#include <string_view>

#include "reading/columns/draft.hpp"

namespace dagboot {

/// Whether the name is like "id", "patient_id" or "RecordID", but not like "lipid".
bool names_an_identifier(std::string_view name);
/// Such as "patient" or "School no.".
bool names_a_subject(std::string_view name);

/// Leaves out a column of words that are identifiers, free text or timestamps. In a frequency
/// table, rows are meant to differ, so that is no sign of an identifier.
void screen_words(DraftColumn& column, bool in_frequency_table);

/// Leaves out a column of numbers that count the rows, or that its name shows to be identifiers or
/// timestamps. Being whole and all different is not enough, as measurements often are both.
void screen_numbers(DraftColumn& column, bool is_first);

}  // namespace dagboot
