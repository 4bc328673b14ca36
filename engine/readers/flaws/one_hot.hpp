#pragma once

#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Adds the check `one_hot` for each group of 0/1 columns that spell one category, and merges the
/// group into one column if the policy says so.
void check_one_hot(Draft& draft, OneHotPolicy policy);

}  // namespace dagboot
