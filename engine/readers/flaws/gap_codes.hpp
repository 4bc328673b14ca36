#pragma once

#include "columns/draft.hpp"

namespace dagboot {

/// Adds the check `gap_code` for the columns of numbers in which a repeated value other than 0
/// lies far outside the rest. Columns with the same such values share a check. A value that
/// marks gaps in one column, by this check or by `na`, needs less evidence in the others.
void check_gap_codes(Draft& draft, const ReadOptions& options);

}  // namespace dagboot
