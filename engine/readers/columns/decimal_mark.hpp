#pragma once

#include <optional>
#include <string>

#include "cells/record.hpp"
#include "columns/number_cells.hpp"

namespace dagboot {

/// Settles whether "1,234" is near one or near a thousand: by the user's option, or else by the
/// other cells of its column, the other columns of its file, and the file's separator.
struct DecimalMarks {
  std::optional<char> given;
  std::optional<char> of_file;
  char separator;
  Origin origin;

  /// '.' or ','. Throws InputError for a column that has both, or that nothing settles.
  char of(const NumberCells& cells, const std::string& name) const;

 private:
  char without_evidence(const NumberCells& cells, const std::string& name) const;
};

}  // namespace dagboot
