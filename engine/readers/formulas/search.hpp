#pragma once

#include "formulas/derivation.hpp"
#include "formulas/number_column.hpp"

namespace dagboot {

/// Adds the formulas among the columns: sums, differences, means, products, ratios, powers and
/// logarithms. In a wide table, their columns must lie near each other.
void find_formulas(const NumberTable& table, Construction& found);

/// Adds the columns that one other gives without a formula: its levels renamed or joined, its
/// values cut into steps, or any curve that only rises or falls.
void find_recodes(const Draft& draft, const NumberTable& table, Construction& found);

/// Whether nearly all cells of one of the columns are in rows where the other has one too.
bool share_their_rows(const DraftColumn& first, const DraftColumn& second, std::size_t rows);

}  // namespace dagboot
