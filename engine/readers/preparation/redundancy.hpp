#pragma once

#include <cstddef>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// A column that earlier ones determine.
struct Redundancy {
  Node column;
  /// One for a copy, whatever its labels or scale; several for a linear combination.
  std::vector<Node> sources;
};

/// Finds every copy, in time linear in the table. Linear combinations are sought among all
/// continuous columns if they are at most 300 and well fewer than the rows, and otherwise among
/// neighbours. In the order of the columns.
std::vector<Redundancy> find_redundancies(const Table& table);

}  // namespace dagboot
