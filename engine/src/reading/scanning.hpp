#pragma once

#include <functional>
#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "reading/cells/record.hpp"
#include "reading/columns/draft.hpp"

namespace dagboot {

/// A table as text, from a file or from memory.
struct RawTable {
  Origin origin;
  /// Empty for a column without a name.
  std::vector<std::string> names;
  bool has_header = true;
  /// The positions of the columns that are categorical by their own declaration.
  std::vector<std::size_t> declared = {};
  /// Gives a field for each name, or false at the end.
  std::function<bool(Record&)> next_row;
};

/// Reads all rows once, and gives every column its type or a reason to leave it out.
Draft scan_table(const RawTable& table, const ReadOptions& options, Dialect& dialect);

}  // namespace dagboot
