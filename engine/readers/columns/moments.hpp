#pragma once

#include <optional>
#include <string_view>

namespace dagboot {

/// How a date such as 03/04/2024 is meant.
enum class DateOrder { day_first, month_first };

/// In seconds: a date with or without a time and a zone, a month, a quarter ("2024Q3"), a week
/// ("2024-W07") or a time of day. A word with one number, such as "wave 3", is that number.
std::optional<double> parse_moment(std::string_view text, DateOrder order);

/// In seconds, if the number spells a day such as 20240301 or a month such as 202403.
std::optional<double> moment_of_digits(double number);

}  // namespace dagboot
