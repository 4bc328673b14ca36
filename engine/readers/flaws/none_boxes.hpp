#pragma once

#include "columns/draft.hpp"

namespace dagboot {

/// Finds each "none of these" among tick boxes, which says nothing that the others do not, but
/// would be joined to each of them.
void treat_none_boxes(Draft& draft, CopyPolicy policy);

}  // namespace dagboot
