#pragma once

#include <cstddef>

#include "columns/draft.hpp"

namespace dagboot {

/// Cuts a continuous column that is not constant at its quantiles into at most `most_levels`
/// intervals, each closed on the right. Tied cuts merge, but at least two levels remain.
void discretize(DraftColumn& column, std::size_t most_levels);

}  // namespace dagboot
