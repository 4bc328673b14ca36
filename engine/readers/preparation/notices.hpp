#pragma once

#include <string>
#include <vector>

#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// What was guessed about a file's dialect and is not plain CSV in UTF-8.
std::vector<std::string> dialect_notices(const Dialect& dialect, const ReadOptions& options);

/// One for each finding, naming all of its columns.
std::vector<std::string> column_notices(const std::vector<DraftColumn>& columns);

/// What makes a finished table hard to learn from.
std::vector<std::string> table_notices(const Table& table, const ReadOptions& options);

}  // namespace dagboot
