#pragma once

#include <span>
#include <string>
#include <vector>

#include "cells/record.hpp"
#include "columns/column_scan.hpp"
#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// A scanned column and the draft that it is to fill.
struct ScannedColumn {
  DraftColumn* draft;
  ColumnScan scan;
};

/// The words that were taken as gaps, in alphabetical order.
std::vector<std::string> gap_words_in(std::span<const ScannedColumn> columns);

/// Gives each column its type and cells, or leaves it out, and notes the decimal mark in `dialect`.
/// Throws InputError for a column that is ambiguous.
void type_columns(std::span<ScannedColumn> columns, const ReadOptions& options,
                  const Origin& origin, Dialect& dialect);

}  // namespace dagboot
