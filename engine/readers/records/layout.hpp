#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "cells/record.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Where a table stands among the records of a file.
struct Layout {
  /// One for each column; empty for a column without a name.
  std::vector<std::string> names;
  bool has_header = false;
  /// A row with fewer fields is ragged. Only columns without a name lie beyond.
  std::size_t least_fields = 0;
  /// The line of the header, or else of the first row.
  std::size_t first_line = 0;
  /// Positions among the records: the title and comments end at one, the rows start at the other.
  std::size_t title_end = 0;
  std::size_t first_row = 0;

  std::size_t header_rows() const { return first_row - title_end; }
};

/// Guesses from the first records of a file, of which there is at least one.
Layout find_layout(std::span<const StoredRecord> head, const ReadOptions& options);

}  // namespace dagboot
