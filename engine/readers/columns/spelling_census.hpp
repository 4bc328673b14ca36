#pragma once

#include <cstddef>
#include <vector>

#include "columns/column_scan.hpp"

namespace dagboot {

/// The numbers and the words among the spellings of a column.
struct SpellingCensus {
  explicit SpellingCensus(const ColumnScan& scan);

  /// Words beside a few codes, as in 0, 1, 2, "more", are levels. Beside measurements they stray.
  /// A few amounts that repeat, as in "5 mg" and "10 mg", are levels too.
  bool is_numeric() const;

  /// At most `most_codes` + 1 of each: the values of plain numbers, and those of amounts too.
  std::vector<double> distinct;
  std::vector<double> distinct_with_amounts;
  std::size_t number_cells = 0;
  /// The other cells that are no gaps. Some are amounts, and some words such as "unknown".
  std::size_t word_cells = 0;
  std::size_t amount_cells = 0;
  std::size_t gap_like_cells = 0;
  const CellSpelling* first_word = nullptr;
  bool has_plain_words = false;
};

}  // namespace dagboot
