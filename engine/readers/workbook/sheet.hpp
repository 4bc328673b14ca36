#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bytes/byte_stream.hpp"
#include "cells/record.hpp"

namespace dagboot {

/// What the cells of a sheet refer to in the other parts of their workbook.
struct SheetContext {
  std::vector<std::string> shared_strings = {};
  std::vector<bool> style_is_date = {};
  bool dates_from_1904 = false;
};

/// The rows of a sheet's XML after the first `skipped_rows`, each up to its last filled cell and
/// spelled as in a CSV file.
RecordStreamPtr sheet_records(ByteStreamPtr xml, std::shared_ptr<const SheetContext> context,
                              std::size_t skipped_rows);

}  // namespace dagboot
