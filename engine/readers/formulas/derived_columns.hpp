#pragma once

#include "columns/draft.hpp"

namespace dagboot {

/// Finds what is true by construction: copies, columns that are computed from others, and shares of
/// a whole. Adds the checks and notices, and with `CopyPolicy::drop` leaves the copies out and
/// fills `Draft::computed`.
void treat_derived_columns(Draft& draft, CopyPolicy policy);

}  // namespace dagboot
