#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "reading/columns/column_scan.hpp"
#include "reading/columns/draft.hpp"

namespace dagboot {

/// What the options make of each column, before any cell is read.
struct ColumnRoles {
  std::vector<GivenType> types;
  std::optional<std::size_t> weights = {};
  std::optional<std::size_t> cluster = {};
};

/// Finds the columns that the options name, and leaves out those that are not to be variables.
/// Throws InputError for an unknown or repeated name, and for options that contradict each other.
ColumnRoles assign_roles(Draft& draft, const ReadOptions& options);

}  // namespace dagboot
