#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "columns/column_scan.hpp"
#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

inline constexpr std::string_view not_among_columns = "not among `columns`";

/// What the options make of each column, before any cell is read.
struct ColumnRoles {
  std::vector<GivenType> types;
  /// Those of all columns, and by position those of the columns that `na` names.
  GapWords gaps;
  std::map<std::size_t, GapWords> own_gaps = {};
  /// By entry of `na`, the error for a column that is unknown. It stands unless cells read so.
  std::map<std::string, std::string> unknown_gap_columns = {};
  std::optional<std::size_t> weights = {};
  std::optional<std::size_t> cluster = {};
  std::optional<std::size_t> time = {};

  const GapWords& gaps_of(std::size_t column) const {
    const auto own = own_gaps.find(column);
    return own == own_gaps.end() ? gaps : own->second;
  }
};

/// Finds the columns that the options name, and leaves out those that are not to be variables.
/// Numbers the names that repeat among the others.
/// Throws InputError for an unknown name, and for options that contradict each other.
ColumnRoles assign_roles(Draft& draft, const ReadOptions& options);

}  // namespace dagboot
