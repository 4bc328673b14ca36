#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cells/number.hpp"

namespace dagboot {

/// A number with more around it than `parse_number` takes.
struct Amount {
  Number number;
  /// What "k" or "million" multiplies it by.
  double factor = 1;
  /// Empty if it has none. A duration is in `duration_unit`.
  std::string unit = {};
};

inline constexpr std::string_view duration_unit = "h:m:s";

/// Such as "$23.4M", "1.2k", "12 kg", "<0.01", "7.5*", "01:23:45" or "1h 20m". A bound counts as
/// its value. The text is trimmed.
std::optional<Amount> parse_amount(std::string_view text);

/// Whether it is a common unit of measurement.
bool is_known_unit(std::string_view unit);

/// How many of the unit `to` make one `from`; nothing if they measure different things.
std::optional<double> unit_ratio(std::string_view from, std::string_view to);

}  // namespace dagboot
