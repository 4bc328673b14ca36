#pragma once

#include <span>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// Whether the order of a column's levels hides much of its dependence on one of the other columns,
/// as when whole numbers stand for labels. All columns are categorical and may have gaps, and one
/// with the column's own name is passed over. Those with an order count by their trends alone, so
/// that ratings whose extremes go together stay ratings.
bool order_misleads(const Column& column, std::span<const Level> order, const Table& others);

}  // namespace dagboot
