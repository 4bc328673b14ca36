#pragma once

#include <algorithm>
#include <cstddef>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// How many consecutive rows of a lagged table to move together, so that blocks hardly depend on
/// each other.
std::size_t choose_block_length(const Table& table);

/// Even, so that halves get as many each.
inline std::size_t block_count(std::size_t rows, std::size_t length) {
  return length == 1 ? rows : 2 * std::max<std::size_t>(1, rows / (2 * length));
}

}  // namespace dagboot
