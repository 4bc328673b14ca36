#pragma once

#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// By column, whether it is a measurement that its normal scores would only blur or bend, which can
/// pass for an edge between its neighbours. `pilot` is some of the rows. Both may have gaps.
std::vector<bool> columns_to_keep_as_values(const Table& table, const Table& pilot);

}  // namespace dagboot
