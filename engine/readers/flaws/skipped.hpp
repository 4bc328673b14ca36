#pragma once

#include "columns/draft.hpp"

namespace dagboot {

/// Adds the check `skipped` for questions that hold 0, "no" or the like wherever others have
/// certain answers. With `SkipPolicy::gaps`, those cells become gaps.
void check_skipped(Draft& draft, SkipPolicy policy);

}  // namespace dagboot
