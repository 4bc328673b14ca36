#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// The name of the column that a variable was made from: "sales" for "sales[t-2]".
inline std::string_view series_name(const Variable& variable) {
  const std::string_view name = variable.name;
  return variable.lag == 0 ? name : name.substr(0, name.rfind("[t-"));
}

/// Whether one of the two is the other's own past.
inline bool are_of_one_series(const Variable& first, const Variable& second) {
  return first.lag != second.lag && series_name(first) == series_name(second);
}

inline std::size_t longest_lag(const Table& table) {
  std::size_t lag = 0;
  for (const Column& column : table.columns()) lag = std::max(lag, column.variable().lag);
  return lag;
}

/// For each column of the longest lag, its series one more step back, named as the series is. It
/// has a gap where the row before is not the step before. Without `steps`, every row is.
Table one_step_earlier(const Table& table, std::span<const std::uint32_t> steps);

/// The columns that are not lagged.
inline Table present_columns(const Table& table) {
  std::vector<Node> present;
  for (Node node = 0; node < table.column_count(); ++node) {
    if (table[node].variable().lag == 0) present.push_back(node);
  }
  return table.select_columns(present);
}

}  // namespace dagboot
