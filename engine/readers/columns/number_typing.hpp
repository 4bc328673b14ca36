#pragma once

#include "columns/column_scan.hpp"
#include "columns/decimal_mark.hpp"
#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Gives a column the values of a scan in the form `numbers`, and notes a decimal comma in
/// `dialect`. A few cells that cannot be read are gaps. A column with more is left out, or refused
/// if it was asked for.
void take_numbers(DraftColumn& column, ColumnScan& scan, const DecimalMarks& marks,
                  Dialect& dialect);

}  // namespace dagboot
