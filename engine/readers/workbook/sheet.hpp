#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bytes/byte_stream.hpp"
#include "cells/record.hpp"
#include "workbook/cell_values.hpp"
#include "workbook/merged_cells.hpp"

namespace dagboot {

/// What the cells of a sheet refer to in the other parts of their workbook.
struct SheetContext {
  std::vector<std::string> shared_strings = {};
  std::vector<CellStyle> styles = {};
  bool dates_from_1904 = false;
};

/// The rows of a sheet's XML after the first `skipped_rows`, each up to its last filled cell and
/// spelled as in a CSV file. A `merged` cell is in each of its rows that has a cell of its own.
RecordStreamPtr sheet_records(ByteStreamPtr xml, std::shared_ptr<const SheetContext> context,
                              std::size_t skipped_rows, std::vector<MergedCell> merged = {});

}  // namespace dagboot
