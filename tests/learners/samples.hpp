#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "dagboot/engine/table.hpp"
#include "random_stream.hpp"

namespace dagboot::testing {

/// Columns that each depend on the two before. `levels` gives their kinds, with 0 for continuous.
/// Low levels are the frequent ones, so that tables have cells of all sizes.
inline Table chained_table(std::size_t rows, const std::vector<std::size_t>& levels,
                           std::uint64_t seed = 1) {
  RandomStream random(seed, 0, Purpose::sample);
  std::vector<std::vector<double>> cells(levels.size() + 2, std::vector<double>(rows));
  std::vector<Column> columns;
  for (std::size_t column = 0; column < levels.size(); ++column) {
    const std::size_t count = levels[column];
    std::vector<double>& own = cells[column + 2];
    for (std::size_t row = 0; row < rows; ++row) {
      const double parent = cells[column + random.below(2)][row];
      if (count == 0) {
        own[row] = 0.5 * cells[column][row] - 0.6 * cells[column + 1][row] + random.normal();
      } else {
        const auto copied = static_cast<std::size_t>(parent * parent) % count;
        own[row] = static_cast<double>(random.below(3) > 0 ? copied : random.below(count));
      }
    }
    const std::string name = "V" + std::to_string(column);
    std::vector<std::string> names(count);
    for (std::size_t level = 0; level < count; ++level) names[level] = std::to_string(level);
    columns.push_back(count == 0 ? Column::continuous(name, own)
                                 : Column::categorical(name, names, {own.begin(), own.end()}));
  }
  return Table(columns);
}

inline std::vector<std::size_t> repeated(std::size_t count, std::size_t levels) {
  return std::vector<std::size_t>(count, levels);
}

inline std::vector<Node> shuffled_nodes(std::size_t count, RandomStream& random) {
  std::vector<Node> nodes(count);
  for (Node node = 0; node < count; ++node) nodes[node] = node;
  random.shuffle(nodes);
  return nodes;
}

}  // namespace dagboot::testing
