#pragma once

#include <string_view>

#include "columns/draft.hpp"

namespace dagboot {

/// Leaves out a column of words that are identifiers, free text or timestamps.
void screen_words(DraftColumn& column);

/// Leaves out a column of durations that its name, or a date before it, shows to be times of day.
void screen_clock(DraftColumn& column, std::string_view name_before);

/// Leaves out a column of numbers that count the rows, or that its name shows to be identifiers or
/// timestamps, or codes of too many values to be levels. Being whole and all different is not
/// enough, as measurements often are both.
void screen_numbers(DraftColumn& column, bool is_first);

/// Whether the name shows whole numbers to be identifiers or codes, which have no order.
bool holds_codes(const DraftColumn& column);

/// So many different codes are still read as levels.
inline constexpr std::size_t most_coded_levels = 30;

}  // namespace dagboot
