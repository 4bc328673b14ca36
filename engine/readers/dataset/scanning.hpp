#pragma once

#include "cells/raw_table.hpp"
#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Reads all rows once, repeats the weighted ones, and gives every column its type or a reason to
/// leave it out.
Draft scan_table(const RawTable& table, const ReadOptions& options, Dialect& dialect);

}  // namespace dagboot
