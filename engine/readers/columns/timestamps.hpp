#pragma once

#include <string_view>

namespace dagboot {

/// A date in any common order, with or without a time: "2024-03-01T10:00:00Z", "1/3/24",
/// "Fri, 1 Mar 2024", "2024-03".
bool is_date(std::string_view text);

/// Such as "10:30" or "9:05:59.2 PM".
bool is_time_of_day(std::string_view text);

}  // namespace dagboot
