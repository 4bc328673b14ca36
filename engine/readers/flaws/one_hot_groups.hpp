#pragma once

#include <cstddef>
#include <vector>

#include "columns/draft.hpp"

namespace dagboot {

/// The level of a 0/1, false/true or no/yes column that means "set"; `gap_level` for another
/// column.
Level set_level(const DraftColumn& column);

/// Groups of such columns, as ascending positions in the draft, of which exactly one is set in each
/// row, or at most one if their names start alike or they stand side by side. No column is in two
/// groups.
std::vector<std::vector<std::size_t>> find_one_hot_groups(const Draft& draft);

/// Each "none of these" that ends a list of such columns, followed by the others of its list.
std::vector<std::vector<std::size_t>> find_none_boxes(const Draft& draft);

}  // namespace dagboot
