#pragma once

#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// With `time` or `lags`, sorts the rows by subject and time, and numbers their `steps`. Throws
/// InputError for a time stamp that repeats or cannot be read.
void order_in_time(Draft& draft, const ReadOptions& options, const Dialect& dialect);

}  // namespace dagboot
