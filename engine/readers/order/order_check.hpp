#pragma once

#include <optional>
#include <span>
#include <vector>

#include "columns/draft.hpp"

namespace dagboot {

/// Another column, and the levels from its lowest mean to its highest.
struct OrderWitness {
  const DraftColumn* column;
  std::vector<Level> order;
};

/// Whether the other columns go with the levels of the one at `position`, but mostly neither rise
/// nor fall along its order. Returns the one that shows it best.
std::optional<OrderWitness> contradict_order(std::span<DraftColumn* const> columns,
                                             std::size_t position);

}  // namespace dagboot
