#pragma once

#include <string>

#include "columns/draft.hpp"

namespace dagboot {

/// Adds each column's past to a dataset that was made from the draft, and keeps the rows that have
/// all of it. Returns a notice. Throws InputError if too few rows do.
std::string add_lags(Dataset& dataset, const Draft& draft, const ReadOptions& options);

}  // namespace dagboot
