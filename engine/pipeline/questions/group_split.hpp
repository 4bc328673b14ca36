#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// The rows of each group, ascending.
using Grouping = std::vector<std::vector<Row>>;

/// A table whose rows can change groups without changing any column's law there.
struct GroupedData {
  /// Without the column of the groups. Each group's measurements are replaced by those of the same
  /// ranks in the largest group, so that other means and spreads make no difference.
  Dataset pooled;
  std::vector<std::string> names = {};
  Grouping rows = {};
  std::vector<std::string> notices = {};
};

/// Throws InputError unless `by` names a column of a few groups, each with enough rows.
GroupedData split_into_groups(const Dataset& data, const std::string& by);

/// Those ascending rows as a data set of their own.
Dataset dataset_of_rows(const Dataset& data, std::span<const Row> rows);

/// The groups of one shuffle. Each keeps its number of rows, or of subjects, which move whole.
Grouping shuffled_groups(const GroupedData& data, std::uint64_t seed, std::size_t shuffle);

}  // namespace dagboot
