#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "bytes/byte_stream.hpp"

namespace dagboot {

/// A cell that is merged with those below it. Rows count from 1, and columns from 0.
struct MergedCell {
  std::size_t first_row;
  std::size_t column;
  std::size_t last_row;
};

/// By their first rows. The sheet lists them after its rows, so this takes passes of
/// its own over the XML. A cell that spans columns counts for the first, as a title does.
std::vector<MergedCell> read_merged_cells(const std::function<ByteStreamPtr()>& open_xml);

}  // namespace dagboot
