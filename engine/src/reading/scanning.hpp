#pragma once

#include "dagboot/engine/dataset.hpp"
#include "reading/cells/raw_table.hpp"
#include "reading/columns/draft.hpp"

namespace dagboot {

/// Reads all rows once, repeats the weighted ones, and gives every column its type or a reason to
/// leave it out.
Draft scan_table(const RawTable& table, const ReadOptions& options, Dialect& dialect);

}  // namespace dagboot
