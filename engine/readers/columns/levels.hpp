#pragma once

#include <cstddef>
#include <vector>

#include "columns/column_scan.hpp"
#include "columns/draft.hpp"

namespace dagboot {

// Levels are in an order of their own, by value or else alphabetical, so that no result depends on
// the order of the rows or on how a file spells them.

/// The different values in ascending order, without gaps; only `most` + 1 of them if there are
/// more.
std::vector<double> distinct_values(const std::vector<double>& values, std::size_t most);

/// Whether numbers with these distinct values are codes: two of them, or at most 10 and all whole.
bool are_codes(const std::vector<double>& distinct);
inline constexpr std::size_t most_codes = 10;

bool is_whole(double value);

/// Makes a continuous column categorical, with a level for each of its distinct values.
void set_levels_from_values(DraftColumn& column, const std::vector<double>& distinct);

/// Fills a column from a scan in the form `spellings`. Spellings that differ only in letter case
/// are one level under the commonest of them, unless that leaves a single level.
void set_levels_from_spellings(DraftColumn& column, ColumnScan& scan, bool keep_case);

}  // namespace dagboot
